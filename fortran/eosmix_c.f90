!> eosmix.h as Fortran sees it, and the passing of strings and arrays. Hosts use module eosmix.
module eosmix_c
  use, intrinsic :: iso_c_binding
  implicit none
  public

  include 'eosmix.inc'
  integer, parameter :: role_input = 0, role_output = 1, role_guess = 2

  type, bind(c) :: c_options
    integer(c_size_t) :: size
    type(c_ptr) :: units, temperature_unit, directory
    type(c_funptr) :: read
    type(c_ptr) :: read_context
  end type

  type, bind(c) :: c_material_info
    integer(c_size_t) :: size
    type(c_ptr) :: name, type
    integer(c_int64_t) :: component_count
    type(c_ptr) :: component_names, mass_fractions
    real(c_double) :: density_min, density_max, temperature_min, temperature_max
  end type

  type, bind(c) :: c_array
    integer(c_size_t) :: size
    integer(c_int32_t) :: role, quantity
    integer(c_intptr_t) :: data
    integer(c_int64_t) :: zone_stride, component_stride
  end type

  !> The arrays of one call. The actual arguments must be targets that outlive it.
  type :: array_list
    type(c_array) :: arrays(48)
    integer(c_int64_t) :: count, zones, components
    logical :: zones_first
    character(len=16) :: misfit  ! the name of an argument of the wrong shape
  end type

  interface
    type(c_ptr) function c_last_error() bind(c, name='eosmix_last_error')
      import
    end function
    type(c_ptr) function c_version() bind(c, name='eosmix_version')
      import
    end function
    type(c_ptr) function c_status_name(status) bind(c, name='eosmix_status_name')
      import
      integer(c_int32_t), value, intent(in) :: status
    end function
    integer(c_int) function c_deck_open(path, options, deck) bind(c, name='eosmix_deck_open')
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: deck
    end function
    integer(c_int) function c_deck_open_text(text, options, deck) bind(c, name='eosmix_deck_open_text')
      import
      character(kind=c_char), intent(in) :: text(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: deck
    end function
    integer(c_int) function c_deck_close(deck) bind(c, name='eosmix_deck_close')
      import
      type(c_ptr), value, intent(in) :: deck
    end function
    integer(c_int) function c_material_open(deck, name, material) bind(c, name='eosmix_material_open')
      import
      type(c_ptr), value, intent(in) :: deck
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), intent(out) :: material
    end function
    integer(c_int) function c_material_close(material) bind(c, name='eosmix_material_close')
      import
      type(c_ptr), value, intent(in) :: material
    end function
    integer(c_int) function c_get_info(material, info) bind(c, name='eosmix_material_get_info')
      import
      type(c_ptr), value, intent(in) :: material
      type(c_material_info), intent(inout) :: info
    end function
    integer(c_int) function c_evaluate(material, zones, arrays, count) bind(c, name='eosmix_evaluate')
      import
      type(c_ptr), value, intent(in) :: material
      integer(c_int64_t), value, intent(in) :: zones, count
      type(c_array), intent(in) :: arrays(*)
    end function
    integer(c_int) function c_explain(material, zone, arrays, count, reason, length) &
      bind(c, name='eosmix_explain')
      import
      type(c_ptr), value, intent(in) :: material
      integer(c_int64_t), value, intent(in) :: zone, count, length
      type(c_array), intent(in) :: arrays(*)
      character(kind=c_char), intent(out) :: reason(*)
    end function
    integer(c_int) function c_log_to(write, context, level) bind(c, name='eosmix_log_to')
      import
      type(c_funptr), value, intent(in) :: write
      type(c_ptr), value, intent(in) :: context
      integer(c_int32_t), value, intent(in) :: level
    end function
    integer(c_int) function c_log_rank(rank) bind(c, name='eosmix_log_rank')
      import
      integer(c_int64_t), value, intent(in) :: rank
    end function
    integer(c_int) function c_log_flush() bind(c, name='eosmix_log_flush')
      import
    end function
    pure integer(c_size_t) function c_length(text) bind(c, name='strlen')
      import
      type(c_ptr), value, intent(in) :: text
    end function
  end interface

  interface add
    module procedure add_scalar, add_vector, add_integer, add_integers
  end interface
  interface add_each
    module procedure add_components, add_matrix
  end interface

contains

  ! The length is no deferred one, which some compilers keep in a variable that threads share.
  function from_c(text) result(string)
    type(c_ptr), intent(in) :: text
    character(len=c_length(text)) :: string
    character(kind=c_char), pointer :: chars(:)
    integer :: i
    call c_f_pointer(text, chars, [len(string)])
    do i = 1, len(string)
      string(i:i) = chars(i)
    end do
  end function

  integer(c_intptr_t) function address(pointer)
    type(c_ptr), intent(in) :: pointer
    address = transfer(pointer, address)
  end function

  subroutine append(list, role, quantity, data, zone_stride, component_stride)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    integer(c_intptr_t), intent(in) :: data, zone_stride, component_stride
    list%count = list%count + 1
    list%arrays(list%count) = c_array(c_sizeof(list%arrays(1)), int(role, c_int32_t), &
                                      int(quantity, c_int32_t), data, zone_stride, component_stride)
  end subroutine

  subroutine add_scalar(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    real(c_double), intent(in), target :: x
    if (list%zones /= 1) list%misfit = name
    call append(list, role, quantity, address(c_loc(x)), 0_c_intptr_t, 0_c_intptr_t)
  end subroutine

  subroutine locate(x, first, stride)
    real(c_double), intent(in), target :: x(:)
    integer(c_intptr_t), intent(out) :: first, stride
    first = 0
    stride = 0
    if (size(x, kind=c_int64_t) > 0) first = address(c_loc(x(1)))
    if (size(x, kind=c_int64_t) > 1) stride = address(c_loc(x(2))) - first
  end subroutine

  subroutine add_vector(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    real(c_double), intent(in), target :: x(:)
    integer(c_intptr_t) :: first, stride
    if (size(x, kind=c_int64_t) /= list%zones) list%misfit = name
    call locate(x, first, stride)
    call append(list, role, quantity, first, stride, 0_c_intptr_t)
  end subroutine

  subroutine add_components(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    real(c_double), intent(in), target :: x(:)
    integer(c_intptr_t) :: first, stride
    if (size(x) /= list%components) list%misfit = name
    call locate(x, first, stride)
    call append(list, role, quantity, first, 0_c_intptr_t, stride)
  end subroutine

  subroutine add_matrix(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    real(c_double), intent(in), target :: x(:, :)
    integer(c_intptr_t) :: first, strides(2)
    integer :: zonal
    zonal = merge(1, 2, list%zones_first)
    if (size(x, zonal, c_int64_t) /= list%zones .or. size(x, 3 - zonal) /= list%components) list%misfit = name
    first = 0
    strides = 0
    if (size(x, kind=c_int64_t) > 0) then
      call locate(x(:, 1), first, strides(1))
      call locate(x(1, :), first, strides(2))
    end if
    call append(list, role, quantity, first, strides(zonal), strides(3 - zonal))
  end subroutine

  ! Where the library's 4 bytes go in a default integer. An 8-byte one has its other half cleared.
  integer(c_intptr_t) function low_half(x)
    integer, intent(inout), target :: x
    low_half = address(c_loc(x))
    if (storage_size(x) == 32) return
    x = iand(x, int(huge(1_c_int32_t)))
    if (transfer(1, 1_c_int32_t) == 0) low_half = low_half + 4
  end function

  subroutine add_integer(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    integer, intent(inout), target :: x
    if (list%zones /= 1) list%misfit = name
    call append(list, role, quantity, low_half(x), 0_c_intptr_t, 0_c_intptr_t)
  end subroutine

  subroutine add_integers(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    integer, intent(inout), target :: x(:)
    integer(c_intptr_t) :: first, stride
    if (size(x, kind=c_int64_t) /= list%zones) list%misfit = name
    if (storage_size(x) /= 32) x = iand(x, int(huge(1_c_int32_t)))
    first = 0
    stride = 0
    if (size(x, kind=c_int64_t) > 0) first = low_half(x(1))
    if (size(x, kind=c_int64_t) > 1) stride = low_half(x(2)) - first
    call append(list, role, quantity, first, stride, 0_c_intptr_t)
  end subroutine

end module
