!> plugin.h for Fortran: a model is three procedures, which eosmix_plugin_entry registers.
!>
!>   type(c_ptr) function eosmix_plugin_entry() bind(c, name='eosmix_plugin_entry')
!>     eosmix_plugin_entry = eosmix_model_plugin(name, help, parameters, create, destroy, evaluate)
!>
!> A law p(rho, e) is an extension of type eosmix_law, and a procedure that makes one from the deck:
!>
!>     eosmix_plugin_entry = eosmix_law_plugin(name, help, parameters, make)
!>
!> plugin.h is the reference for every member. A plugin compiles this file with its own.
module eosmix_plugin
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: eosmix_model_plugin, eosmix_key, eosmix_number, eosmix_text, eosmix_count, eosmix_fail, eosmix_zones_of
  public :: eosmix_report, eosmix_law_plugin

  integer(c_int32_t), parameter, public :: eosmix_abi_major = 1, eosmix_abi_minor = 1
  integer(c_int32_t), parameter, public :: eosmix_ok = 0, eosmix_extrapolated = 1, eosmix_unstable = 2, &
                                           eosmix_out_of_range = 4, eosmix_no_solution = 5, eosmix_not_converged = 6
  !> The forms of a key, which may be added up.
  integer(c_int32_t), parameter, public :: eosmix_a_number = 1, eosmix_an_integer = 2, eosmix_a_text = 4, &
                                           eosmix_a_path = 8, eosmix_numbers = 16, eosmix_texts = 32, eosmix_required = 64
  integer(c_int32_t), parameter, public :: eosmix_single_branch = 1, eosmix_inconsistent = 4, eosmix_slow = 8
  !> How a law gets its temperature: see pressure_law.h.
  integer(c_int32_t), parameter, public :: eosmix_completed = 0, eosmix_simple = 1, eosmix_simple_less_work = 2

  !> A law p(rho, e) in SI. The core differences it, and completes it with a temperature.
  type, abstract, public :: eosmix_law
    real(c_double) :: rho0 = 0, e0 = 0, T0 = 0, cv = 0
    real(c_double) :: pole = 0  !< the density from which on it means nothing; 0 for none
    integer(c_int32_t) :: temperature = eosmix_completed
  contains
    procedure(pressure_procedure), deferred :: pressure
  end type

  type, bind(c), public :: eosmix_block
    integer(c_size_t) :: size
    integer(c_int64_t) :: count, pitch
    integer(c_int32_t) :: given, flags
    type(c_ptr) :: density, temperature, pressure, energy, entropy, dp_drho, dp_dT, de_drho, de_dT
    type(c_ptr) :: status, iterations, reason, workspace
  end type

  !> The rows of a block, as arrays.
  type, public :: eosmix_zones
    real(c_double), dimension(:), pointer, contiguous :: rho, T, p, e, s, dp_drho, dp_dT, de_drho, de_dT
    integer(c_int32_t), pointer, contiguous :: status(:)
  end type

  type, bind(c), public :: eosmix_properties
    integer(c_size_t) :: size
    real(c_double) :: density_min, density_max, temperature_min, temperature_max
    real(c_double) :: molar_mass, atomic_number, reference_density
    integer(c_int64_t) :: workspace_rows
    integer(c_int32_t) :: flags
    type(c_ptr) :: no_entropy, no_parts
  end type

  type, bind(c), public :: eosmix_setup
    integer(c_size_t) :: size
    type(c_ptr) :: name
    type(c_funptr) :: count, number, text, fail, log, read
  end type

  type, bind(c), public :: eosmix_parameter
    integer(c_size_t) :: size
    type(c_ptr) :: name
    integer(c_int32_t) :: forms
    type(c_ptr) :: unit, fallback, choices, help
  end type

  type, bind(c) :: type_record
    integer(c_size_t) :: size
    type(c_ptr) :: name, help
    integer(c_int32_t) :: kind
    integer(c_int64_t) :: parameter_count
    type(c_ptr) :: parameters
    type(c_funptr) :: create, destroy, evaluate, extension
  end type

  type, bind(c) :: law_record
    integer(c_size_t) :: size
    type(c_funptr) :: pressure
    integer(c_int32_t) :: has_slopes, temperature
    real(c_double) :: rho0, e0, T0, cv, pole
  end type

  type, bind(c) :: law_rows
    integer(c_size_t) :: size
    integer(c_int64_t) :: count
    type(c_ptr) :: density, energy, pressure
  end type

  type :: law_instance
    class(eosmix_law), allocatable :: law
    type(law_record) :: record
  end type

  type, bind(c) :: plugin_record
    integer(c_size_t) :: size
    integer(c_int32_t) :: abi_major, abi_minor
    type(c_ptr) :: name, version
    integer(c_int64_t) :: type_count
    type(c_ptr) :: types
  end type

  abstract interface
    !> Returns c_loc of a new instance; or calls eosmix_fail, and returns c_null_ptr.
    type(c_ptr) function create_procedure(setup, properties) bind(c)
      import
      type(eosmix_setup), intent(in) :: setup
      type(eosmix_properties), intent(inout) :: properties
    end function
    subroutine destroy_procedure(instance) bind(c)
      import
      type(c_ptr), value, intent(in) :: instance
    end subroutine
    !> Many threads call it at once, so it must be recursive, and keep nothing in saved or module variables.
    integer(c_int32_t) function evaluate_procedure(instance, block) bind(c)
      import
      type(c_ptr), value, intent(in) :: instance
      type(eosmix_block), intent(in) :: block
    end function

    !> Many threads call it at once, so it must be recursive.
    real(c_double) function pressure_procedure(self, rho, e)
      import
      class(eosmix_law), intent(in) :: self
      real(c_double), intent(in) :: rho, e
    end function
    !> Allocates `law`; or calls eosmix_fail.
    subroutine make_procedure(setup, law)
      import
      type(eosmix_setup), intent(in) :: setup
      class(eosmix_law), allocatable, intent(out) :: law
    end subroutine

    integer(c_int64_t) function count_service(setup, key) bind(c)
      import
      type(eosmix_setup), intent(in) :: setup
      character(kind=c_char), intent(in) :: key(*)
    end function
    real(c_double) function number_service(setup, key, index) bind(c)
      import
      type(eosmix_setup), intent(in) :: setup
      character(kind=c_char), intent(in) :: key(*)
      integer(c_int64_t), value, intent(in) :: index
    end function
    type(c_ptr) function text_service(setup, key, index) bind(c)
      import
      type(eosmix_setup), intent(in) :: setup
      character(kind=c_char), intent(in) :: key(*)
      integer(c_int64_t), value, intent(in) :: index
    end function
    subroutine fail_service(setup, key, problem) bind(c)
      import
      type(eosmix_setup), intent(in) :: setup
      character(kind=c_char), intent(in) :: key(*), problem(*)
    end subroutine
  end interface

  ! What the core reads for as long as the plugin is loaded. It asks from one thread at a time.
  character(kind=c_char), target, save :: strings(32768)
  integer, save :: used = 0
  type(eosmix_parameter), target, save :: keys(128)
  type(type_record), target, save :: model
  type(plugin_record), target, save :: plugin
  procedure(make_procedure), pointer, save :: make_law => null()

contains

  !> A lasting C string, or NULL. One that is kept already is not kept again.
  type(c_ptr) function kept(text)
    character(len=*), intent(in), optional :: text
    character(kind=c_char), allocatable :: chars(:)
    integer :: at
    kept = c_null_ptr
    if (.not. present(text)) return
    allocate (chars(len_trim(text) + 1))
    chars = transfer(trim(text)//c_null_char, chars)
    do at = 1, used - size(chars) + 1
      if (all(strings(at:at + size(chars) - 1) == chars)) exit
    end do
    if (at > used - size(chars) + 1) then
      if (used + size(chars) > size(strings)) return
      at = used + 1
      used = used + size(chars)
      strings(at:used) = chars
    end if
    kept = c_loc(strings(at))
  end function

  !> A deck key. `unit` is its SI unit, and `default` is in SI. Without `forms` it is a number, which
  !> is required unless it has a default.
  type(eosmix_parameter) function eosmix_key(name, help, unit, default, forms, choices) result(key)
    character(len=*), intent(in) :: name, help
    character(len=*), intent(in), optional :: unit, default, choices
    integer(c_int32_t), intent(in), optional :: forms
    key%size = c_sizeof(key)
    key%name = kept(name)
    key%help = kept(help)
    key%unit = kept(unit)
    key%fallback = kept(default)
    key%choices = kept(choices)
    key%forms = merge(eosmix_a_number, eosmix_a_number + eosmix_required, present(default))
    if (present(forms)) key%forms = forms
  end function

  type(c_ptr) function eosmix_model_plugin(name, help, parameters, create, destroy, evaluate)
    character(len=*), intent(in) :: name, help
    type(eosmix_parameter), intent(in) :: parameters(:)
    procedure(create_procedure) :: create
    procedure(destroy_procedure) :: destroy
    procedure(evaluate_procedure) :: evaluate
    eosmix_model_plugin = registered(name, help, parameters, &
                                     [c_funloc(create), c_funloc(destroy), c_funloc(evaluate), c_null_funptr])
  end function

  type(c_ptr) function eosmix_law_plugin(name, help, parameters, make)
    character(len=*), intent(in) :: name, help
    type(eosmix_parameter), intent(in) :: parameters(:)
    procedure(make_procedure) :: make
    type(c_funptr) :: calls(4)
    if (.not. associated(make_law)) make_law => make
    calls(1) = c_funloc(create_law)
    calls(2) = c_funloc(destroy_law)
    calls(3) = c_null_funptr
    calls(4) = c_funloc(law_extension)
    eosmix_law_plugin = registered(name, help, parameters, calls)
  end function

  type(c_ptr) function registered(name, help, parameters, calls)
    character(len=*), intent(in) :: name, help
    type(eosmix_parameter), intent(in) :: parameters(:)
    type(c_funptr), intent(in) :: calls(4)
    integer(c_int32_t), parameter :: kind_model = 1
    registered = c_null_ptr
    if (size(parameters) > size(keys)) return
    keys(:size(parameters)) = parameters
    model = type_record(c_sizeof(model), kept(name), kept(help), kind_model, size(parameters, kind=c_int64_t), &
                        c_loc(keys), calls(1), calls(2), calls(3), calls(4))
    plugin = plugin_record(c_sizeof(plugin), eosmix_abi_major, eosmix_abi_minor, model%name, c_null_ptr, &
                           1_c_int64_t, c_loc(model))
    registered = c_loc(plugin)
  end function

  recursive type(c_ptr) function create_law(setup, properties) bind(c, name='eosmix_fortran_create_law')
    type(eosmix_setup), intent(in) :: setup
    type(eosmix_properties), intent(inout) :: properties
    type(law_instance), pointer :: made
    allocate (made)
    call make_law(setup, made%law)
    create_law = c_null_ptr
    if (.not. allocated(made%law)) then
      deallocate (made)
      return
    end if
    associate (law => made%law)
      made%record = law_record(c_sizeof(made%record), c_null_funptr, 0, law%temperature, &
                               law%rho0, law%e0, law%T0, law%cv, law%pole)
      properties%reference_density = law%rho0
    end associate
    made%record%pressure = c_funloc(law_pressures)
    create_law = c_loc(made)
  end function

  recursive subroutine destroy_law(instance) bind(c, name='eosmix_fortran_destroy_law')
    type(c_ptr), value, intent(in) :: instance
    type(law_instance), pointer :: made
    call c_f_pointer(instance, made)
    deallocate (made)
  end subroutine

  recursive type(c_ptr) function law_extension(instance, name) bind(c, name='eosmix_fortran_law_extension')
    type(c_ptr), value, intent(in) :: instance
    character(kind=c_char), intent(in) :: name(*)
    character(len=*), parameter :: own = 'eosmix.pressure_law/1'//c_null_char
    type(law_instance), pointer :: made
    integer :: i
    law_extension = c_null_ptr
    do i = 1, len(own)
      if (name(i) /= own(i:i)) return
    end do
    call c_f_pointer(instance, made)
    law_extension = c_loc(made%record)
  end function

  recursive subroutine law_pressures(instance, rows) bind(c, name='eosmix_fortran_law_pressures')
    type(c_ptr), value, intent(in) :: instance
    type(law_rows), intent(in) :: rows
    type(law_instance), pointer :: made
    real(c_double), pointer :: rho(:), e(:), p(:)
    integer :: i
    call c_f_pointer(instance, made)
    call c_f_pointer(rows%density, rho, [rows%count])
    call c_f_pointer(rows%energy, e, [rows%count])
    call c_f_pointer(rows%pressure, p, [rows%count])
    do i = 1, size(p)
      p(i) = made%law%pressure(rho(i), e(i))
    end do
  end subroutine

  !> How many values the key holds, its default included.
  integer function eosmix_count(setup, key)
    type(eosmix_setup), intent(in) :: setup
    character(len=*), intent(in) :: key
    procedure(count_service), pointer :: service
    call c_f_procpointer(setup%count, service)
    eosmix_count = int(service(setup, trim(key)//c_null_char))
  end function

  integer(c_int64_t) function from_zero(index)
    integer, intent(in), optional :: index
    from_zero = 0
    if (present(index)) from_zero = index - 1
  end function

  !> In SI. The `index` into a list counts from 1.
  real(c_double) function eosmix_number(setup, key, index)
    type(eosmix_setup), intent(in) :: setup
    character(len=*), intent(in) :: key
    integer, intent(in), optional :: index
    procedure(number_service), pointer :: service
    call c_f_procpointer(setup%number, service)
    eosmix_number = service(setup, trim(key)//c_null_char, from_zero(index))
  end function

  character(len=4096) function eosmix_text(setup, key, index)
    type(eosmix_setup), intent(in) :: setup
    character(len=*), intent(in) :: key
    integer, intent(in), optional :: index
    procedure(text_service), pointer :: service
    character(kind=c_char), pointer :: chars(:)
    type(c_ptr) :: text
    integer :: i
    call c_f_procpointer(setup%text, service)
    text = service(setup, trim(key)//c_null_char, from_zero(index))
    eosmix_text = ''
    if (.not. c_associated(text)) return
    call c_f_pointer(text, chars, [len(eosmix_text)])
    do i = 1, len(eosmix_text)
      if (chars(i) == c_null_char) exit
      eosmix_text(i:i) = chars(i)
    end do
  end function

  !> The message reads "file:line: materials.name: key = value <problem>".
  subroutine eosmix_fail(setup, key, problem)
    type(eosmix_setup), intent(in) :: setup
    character(len=*), intent(in) :: key, problem
    procedure(fail_service), pointer :: service
    call c_f_procpointer(setup%fail, service)
    call service(setup, trim(key)//c_null_char, trim(problem)//c_null_char)
  end subroutine

  recursive type(eosmix_zones) function eosmix_zones_of(block) result(zones)
    type(eosmix_block), intent(in) :: block
    call c_f_pointer(block%density, zones%rho, [block%count])
    call c_f_pointer(block%temperature, zones%T, [block%count])
    call c_f_pointer(block%pressure, zones%p, [block%count])
    call c_f_pointer(block%energy, zones%e, [block%count])
    call c_f_pointer(block%entropy, zones%s, [block%count])
    call c_f_pointer(block%dp_drho, zones%dp_drho, [block%count])
    call c_f_pointer(block%dp_dT, zones%dp_dT, [block%count])
    call c_f_pointer(block%de_drho, zones%de_drho, [block%count])
    call c_f_pointer(block%de_dT, zones%de_dT, [block%count])
    call c_f_pointer(block%status, zones%status, [block%count])
  end function

  !> Sets the status of zone i, and its reason where the host asks for one.
  recursive subroutine eosmix_report(block, i, status, reason)
    type(eosmix_block), intent(in) :: block
    integer, intent(in) :: i
    integer(c_int32_t), intent(in) :: status
    character(len=*), intent(in) :: reason
    integer, parameter :: reason_size = 512
    integer(c_int32_t), pointer :: statuses(:)
    character(kind=c_char), pointer :: chars(:)
    integer :: k
    call c_f_pointer(block%status, statuses, [block%count])
    statuses(i) = status
    if (.not. c_associated(block%reason)) return
    call c_f_pointer(block%reason, chars, [reason_size])
    chars = c_null_char
    do k = 1, min(len_trim(reason), reason_size - 1)
      chars(k) = reason(k:k)
    end do
  end subroutine

end module
