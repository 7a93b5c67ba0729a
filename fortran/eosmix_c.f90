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
    real(c_double) :: molar_mass, atomic_number, reference_density
    integer(c_int32_t) :: has_entropy, has_parts, has_own_parts, separate_temperatures
    type(c_ptr) :: units, temperature_unit
    integer(c_int32_t) :: is_consistent
    real(c_double) :: critical_temperature, critical_pressure, critical_density
    real(c_double) :: density_in_si, temperature_in_si
  end type

  type, bind(c) :: c_table
    integer(c_size_t) :: size
    integer(c_int64_t) :: density_count, temperature_count
    type(c_ptr) :: density, temperature
  end type

  type, bind(c) :: c_saturated
    integer(c_size_t) :: size
    real(c_double) :: pressure, density(2), energy(2), entropy(2)
  end type

  type, bind(c) :: c_array
    integer(c_size_t) :: size
    integer(c_int32_t) :: role, quantity
    integer(c_intptr_t) :: data
    integer(c_int64_t) :: zone_stride, component_stride
  end type

  !> The arrays of one call. The actual arguments must be targets that outlive it. The zones form a
  !> field of up to three dimensions, and `arrays` describe its first row.
  type :: array_list
    type(c_array) :: arrays(80)
    integer(c_intptr_t) :: row_strides(2, 80)
    integer(c_int64_t) :: count, zones(3), components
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
    integer(c_int) function c_get_table(material, table) bind(c, name='eosmix_material_get_table')
      import
      type(c_ptr), value, intent(in) :: material
      type(c_table), intent(inout) :: table
    end function
    integer(c_int) function c_saturate(material, temperature, phases) bind(c, name='eosmix_material_saturate')
      import
      type(c_ptr), value, intent(in) :: material
      real(c_double), value, intent(in) :: temperature
      type(c_saturated), intent(inout) :: phases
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
    integer(c_int) function c_call_prepare(material, inputs, input_count, guesses, guess_count, &
                                           outputs, output_count, handle) bind(c, name='eosmix_call_prepare')
      import
      type(c_ptr), value, intent(in) :: material
      integer(c_int32_t), intent(in) :: inputs(*), guesses(*), outputs(*)
      integer(c_int64_t), value, intent(in) :: input_count, guess_count, output_count
      type(c_ptr), intent(out) :: handle
    end function
    integer(c_int) function c_call_close(handle) bind(c, name='eosmix_call_close')
      import
      type(c_ptr), value, intent(in) :: handle
    end function
    integer(c_int) function c_call_sizes(handle, given, outputs) bind(c, name='eosmix_call_sizes')
      import
      type(c_ptr), value, intent(in) :: handle
      integer(c_int64_t), intent(inout) :: given, outputs
    end function
    pure subroutine c_call_zone(handle, given, outputs, status) bind(c, name='eosmix_call_zone_subroutine')
      import
      type(c_ptr), value, intent(in) :: handle
      real(c_double), intent(in) :: given(*)
      real(c_double), intent(inout) :: outputs(*)
      integer(c_int), intent(out) :: status
    end subroutine
    integer(c_int) function c_call_explain(handle, given, reason, length) bind(c, name='eosmix_call_explain')
      import
      type(c_ptr), value, intent(in) :: handle
      real(c_double), intent(in) :: given(*)
      character(kind=c_char), intent(out) :: reason(*)
      integer(c_int64_t), value, intent(in) :: length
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
    module procedure add_real_0, add_real_1, add_real_2, add_real_3
    module procedure add_integer_0, add_integer_1, add_integer_2, add_integer_3
  end interface
  interface add_each
    module procedure add_each_0, add_each_1, add_each_2, add_each_3
  end interface

contains

  ! The length is no deferred one, which some compilers keep in a variable that threads share.
  recursive function from_c(text) result(string)
    type(c_ptr), intent(in) :: text
    character(len=c_length(text)) :: string
    character(kind=c_char), pointer :: chars(:)
    integer :: i
    call c_f_pointer(text, chars, [len(string)])
    do i = 1, len(string)
      string(i:i) = chars(i)
    end do
  end function

  recursive integer(c_intptr_t) function address(pointer)
    type(c_ptr), intent(in) :: pointer
    address = transfer(pointer, 0_c_intptr_t)
  end function

  include 'eosmix_arrays.inc'

end module
