!> eosmix for Fortran 2008 hosts. Strings may be blank-padded, and indices start at 1.
!>
!> No procedure stops the program. Each that can fail takes `stat` (0, or an eosmix_error_*) and
!> `errmsg`; without `stat`, the message goes to the standard error.
module eosmix
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: error_unit
  use eosmix_c
  implicit none
  private

  public :: eosmix_version, eosmix_status_name, eosmix_log_to, eosmix_log_rank, eosmix_log_flush
  public :: eosmix_reader, eosmix_logger
  public :: eosmix_ok, eosmix_extrapolated, eosmix_unstable, eosmix_invalid_input, &
            eosmix_out_of_range, eosmix_no_solution, eosmix_not_converged
  public :: eosmix_error_argument, eosmix_error_deck, eosmix_error_unavailable, eosmix_error_system
  public :: eosmix_log_debug, eosmix_log_info, eosmix_log_warning, eosmix_log_error, eosmix_log_off

  integer, parameter, public :: eosmix_real = c_double

  type, public :: eosmix_deck
    private
    type(c_ptr) :: handle = c_null_ptr
  contains
    procedure :: open => open_deck
    procedure :: open_text => open_deck_text
    procedure :: close => close_deck
  end type

  !> A model or a mixture. It stays valid after its deck is closed.
  type, public :: eosmix_material
    private
    type(c_ptr) :: handle = c_null_ptr
    integer :: components = 0
  contains
    procedure :: open => open_material
    procedure :: close => close_material
    procedure :: component_count, component_name, component_index, valid_range
    procedure, private :: evaluate_zone, evaluate_zones
    generic :: evaluate => evaluate_zone, evaluate_zones
  end type

  abstract interface
    !> Serves a read: fills `buffer` from byte `offset` (from 0) as far as the file goes.
    subroutine eosmix_reader(path, offset, buffer, file_size, stat)
      import :: c_int8_t, c_int64_t
      character(len=*), intent(in) :: path
      integer(c_int64_t), intent(in) :: offset
      integer(c_int8_t), intent(out) :: buffer(:)
      integer(c_int64_t), intent(out) :: file_size
      integer, intent(out) :: stat  !< 0, or an errno value
    end subroutine
    subroutine eosmix_logger(level, message)
      integer, intent(in) :: level
      character(len=*), intent(in) :: message
    end subroutine
  end interface

  type :: reader_box
    procedure(eosmix_reader), pointer, nopass :: read
  end type
  procedure(eosmix_logger), pointer :: host_logger => null()

contains

  ! ---- Errors ----------------------------------------------------------------------------------

  subroutine fail(code, message, stat, errmsg)
    integer, intent(in) :: code
    character(len=*), intent(in) :: message
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (present(errmsg)) errmsg = message
    if (present(stat)) then
      stat = code
    else if (code < 0) then
      write (error_unit, '(2a)') 'eosmix: error: ', message
    end if
  end subroutine

  subroutine conclude(code, stat, errmsg)
    integer(c_int), intent(in) :: code
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: message
    if (present(stat)) stat = 0
    if (code >= 0) return
    message = c_last_error()
    call fail(int(code), from_c(message), stat, errmsg)
  end subroutine

  ! ---- Decks -----------------------------------------------------------------------------------

  !> `units`: 'SI', 'cgs', 'sesame' or 'mbar'; default: the deck's. `temperature_unit`: 'K', 'eV'
  !> or 'keV'.
  subroutine open_deck(self, path, units, temperature_unit, reader, stat, errmsg)
    class(eosmix_deck), intent(inout) :: self
    character(len=*), intent(in) :: path
    character(len=*), intent(in), optional :: units, temperature_unit
    procedure(eosmix_reader), optional :: reader
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call conclude(open_either(self, .true., path, units, temperature_unit, reader=reader), stat, errmsg)
  end subroutine

  !> Each element of `lines` is a line of the deck. Its paths are relative to `directory`.
  subroutine open_deck_text(self, lines, units, temperature_unit, directory, reader, stat, errmsg)
    class(eosmix_deck), intent(inout) :: self
    character(len=*), intent(in) :: lines(:)
    character(len=*), intent(in), optional :: units, temperature_unit, directory
    procedure(eosmix_reader), optional :: reader
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    character(len=:), allocatable :: text
    integer :: i
    text = ''
    do i = 1, size(lines)
      text = text//trim(lines(i))//c_new_line
    end do
    call conclude(open_either(self, .false., text, units, temperature_unit, directory, reader), stat, errmsg)
  end subroutine

  integer(c_int) function open_either(self, is_path, source, units, temperature_unit, directory, reader)
    class(eosmix_deck), intent(inout) :: self
    logical, intent(in) :: is_path
    character(len=*), intent(in) :: source
    character(len=*), intent(in), optional :: units, temperature_unit, directory
    procedure(eosmix_reader), optional :: reader
    character(kind=c_char), allocatable, target :: c_units(:), c_temperature(:), c_directory(:)
    type(reader_box), target :: box
    type(c_options) :: options
    call to_chars(units, c_units)
    call to_chars(temperature_unit, c_temperature)
    call to_chars(directory, c_directory)
    options = c_options(c_sizeof(options), c_loc(c_units), c_loc(c_temperature), c_loc(c_directory), &
                        c_null_funptr, c_loc(box))
    if (present(reader)) then
      box%read => reader
      options%read = c_funloc(forward_read)
    end if
    call self%close()
    if (is_path) then
      open_either = c_deck_open(trim(source)//c_null_char, options, self%handle)
    else
      open_either = c_deck_open_text(source//c_null_char, options, self%handle)
    end if
  end function

  subroutine to_chars(string, chars)
    character(len=*), intent(in), optional :: string
    character(kind=c_char), allocatable, intent(out) :: chars(:)
    chars = [c_null_char]
    if (present(string)) chars = transfer(trim(adjustl(string))//c_null_char, chars)
  end subroutine

  integer(c_int) function forward_read(context, path, offset, length, buffer, file_size) &
    bind(c, name='eosmix_fortran_forward_read')
    type(c_ptr), value, intent(in) :: context, path
    integer(c_int64_t), value, intent(in) :: offset, length
    integer(c_int8_t), intent(out) :: buffer(length)
    integer(c_int64_t), intent(out) :: file_size
    type(reader_box), pointer :: box
    integer :: stat
    call c_f_pointer(context, box)
    call box%read(from_c(path), offset, buffer, file_size, stat)
    forward_read = int(stat, c_int)
  end function

  subroutine close_deck(self, stat, errmsg)
    class(eosmix_deck), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call conclude(c_deck_close(self%handle), stat, errmsg)
    self%handle = c_null_ptr
  end subroutine

  ! ---- Materials -------------------------------------------------------------------------------

  subroutine open_material(self, deck, name, stat, errmsg)
    class(eosmix_material), intent(inout) :: self
    type(eosmix_deck), intent(in) :: deck
    character(len=*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_material_info) :: info
    call self%close()
    call conclude(c_material_open(deck%handle, trim(name)//c_null_char, self%handle), stat, errmsg)
    if (has_info(self, info)) self%components = int(info%component_count)
  end subroutine

  subroutine close_material(self, stat, errmsg)
    class(eosmix_material), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call conclude(c_material_close(self%handle), stat, errmsg)
    self%handle = c_null_ptr
    self%components = 0
  end subroutine

  logical function has_info(self, info)
    class(eosmix_material), intent(in) :: self
    type(c_material_info), intent(out) :: info
    info%size = c_sizeof(info)
    has_info = c_associated(self%handle)
    if (has_info) has_info = c_get_info(self%handle, info) == 0
  end function

  !> 0 for a model.
  pure integer function component_count(self)
    class(eosmix_material), intent(in) :: self
    component_count = self%components
  end function

  !> Empty where there is no component k.
  function component_name(self, k) result(name)
    class(eosmix_material), intent(in) :: self
    integer, intent(in) :: k
    character(len=:), allocatable :: name
    type(c_material_info) :: info
    type(c_ptr), pointer :: names(:)
    name = ''
    if (k < 1 .or. k > self%components) return
    if (.not. has_info(self, info)) return
    call c_f_pointer(info%component_names, names, [self%components])
    name = from_c(names(k))
  end function

  !> 0 where no component has that name.
  integer function component_index(self, name)
    class(eosmix_material), intent(in) :: self
    character(len=*), intent(in) :: name
    do component_index = self%components, 1, -1
      if (self%component_name(component_index) == name) return
    end do
  end function

  !> The least and greatest density and temperature of a model; zeros for a closed material.
  subroutine valid_range(self, rho, T)
    class(eosmix_material), intent(in) :: self
    real(c_double), intent(out) :: rho(2), T(2)
    type(c_material_info) :: info
    rho = 0
    T = 0
    if (.not. has_info(self, info)) return
    rho = [info%density_min, info%density_max]
    T = [info%temperature_min, info%temperature_max]
  end subroutine

  ! ---- Evaluation ------------------------------------------------------------------------------

  !> Give one pair of the inputs (*_in), the composition (y, x or partial_rho), `status`, and the
  !> outputs wanted. A zone that fails keeps its outputs. With `warm`, the outputs rho, T, p, rho_k
  !> and T_k hold the zones' previous state on entry. Arrays with components are (ncomp, nzone), or
  !> (nzone, ncomp) with `zones_first`. `reason` explains each status other than eosmix_ok.
  !> `stat` is the greatest status where a zone has failed, and `errmsg` explains the first such.
  subroutine evaluate_zones(self, rho_in, e_in, y, T_in, p_in, s_in, rho_e_in, x, partial_rho, &
                            partial_e, e_k_in, T_k_in, status, rho, T, p, e, s, a, c, cv, cp, &
                            gruneisen, dp_drho, dp_dT, de_drho, p_cold, p_ion, p_electron, &
                            p_surface, e_cold, e_ion, e_electron, e_surface, alpha, rho_k, p_k, &
                            e_k, T_k, iterations, warm, reason, stat, errmsg, zones_first)
    class(eosmix_material), intent(in) :: self
    real(c_double), dimension(:), intent(in), optional, target :: rho_in, e_in, T_in, p_in, s_in, rho_e_in
    real(c_double), dimension(:, :), intent(in), optional, target :: y, x, partial_rho, partial_e, e_k_in, T_k_in
    integer, intent(out), target :: status(:)
    real(c_double), dimension(:), intent(inout), optional, target :: &
      rho, T, p, e, s, a, c, cv, cp, gruneisen, dp_drho, dp_dT, de_drho, &
      p_cold, p_ion, p_electron, p_surface, e_cold, e_ion, e_electron, e_surface
    real(c_double), dimension(:, :), intent(inout), optional, target :: alpha, rho_k, p_k, e_k, T_k
    integer, intent(inout), optional, target :: iterations(:)
    logical, intent(in), optional :: warm, zones_first
    character(len=*), intent(out), optional :: reason(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(array_list) :: list
    integer(c_int64_t) :: i
    integer :: code

    list%zones = size(status, kind=c_int64_t)
    list%zones_first = is_true(zones_first)
    include 'eosmix_arguments.inc'
    if (present(reason)) then
      reason = ''
      if (size(reason, kind=c_int64_t) /= list%zones) list%misfit = 'reason'
    end if
    code = run(self, list, stat, errmsg)
    if (code < 0) status = eosmix_invalid_input
    if (code <= 0) return
    do i = list%zones, 1, -1
      if (present(reason) .and. status(i) /= eosmix_ok) call explain(self, list, i, reason(i))
    end do
    if (code >= eosmix_invalid_input) then
      i = findloc(status >= eosmix_invalid_input, .true., dim=1, kind=c_int64_t)
      call report_zone(self, list, i, code, stat, errmsg)
    end if
  end subroutine

  !> The same for one zone: scalars, and one value a component.
  subroutine evaluate_zone(self, rho_in, e_in, y, T_in, p_in, s_in, rho_e_in, x, partial_rho, &
                           partial_e, e_k_in, T_k_in, status, rho, T, p, e, s, a, c, cv, cp, &
                           gruneisen, dp_drho, dp_dT, de_drho, p_cold, p_ion, p_electron, &
                           p_surface, e_cold, e_ion, e_electron, e_surface, alpha, rho_k, p_k, &
                           e_k, T_k, iterations, warm, reason, stat, errmsg)
    class(eosmix_material), intent(in) :: self
    real(c_double), intent(in), optional, target :: rho_in, e_in, T_in, p_in, s_in, rho_e_in
    real(c_double), dimension(:), intent(in), optional, target :: y, x, partial_rho, partial_e, e_k_in, T_k_in
    integer, intent(out), target :: status
    real(c_double), intent(inout), optional, target :: &
      rho, T, p, e, s, a, c, cv, cp, gruneisen, dp_drho, dp_dT, de_drho, &
      p_cold, p_ion, p_electron, p_surface, e_cold, e_ion, e_electron, e_surface
    real(c_double), dimension(:), intent(inout), optional, target :: alpha, rho_k, p_k, e_k, T_k
    integer, intent(inout), optional, target :: iterations
    logical, intent(in), optional :: warm
    character(len=*), intent(out), optional :: reason
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(array_list) :: list
    integer :: code

    list%zones = 1
    include 'eosmix_arguments.inc'
    code = run(self, list, stat, errmsg)
    if (code < 0) status = eosmix_invalid_input
    if (present(reason)) then
      reason = ''
      if (code > 0) call explain(self, list, 1_c_int64_t, reason)
    end if
    if (code >= eosmix_invalid_input) call report_zone(self, list, 1_c_int64_t, code, stat, errmsg)
  end subroutine

  logical function is_true(flag)
    logical, intent(in), optional :: flag
    is_true = .false.
    if (present(flag)) is_true = flag
  end function

  integer function run(self, list, stat, errmsg) result(code)
    class(eosmix_material), intent(in) :: self
    type(array_list), intent(in) :: list
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    character(len=200) :: message
    if (list%misfit(1:1) == ' ' .or. .not. c_associated(self%handle)) then
      code = c_evaluate(self%handle, list%zones, list%arrays, list%count)
      call conclude(int(code, c_int), stat, errmsg)
    else
      code = eosmix_error_argument
      write (message, '(3a,i0,a,i0,a)') 'the shape of ', trim(list%misfit), ' does not fit ', list%zones, &
        ' zones (the size of status) and ', list%components, ' components; matrices are (ncomp, nzone), '// &
        'or (nzone, ncomp) with zones_first'
      call fail(code, trim(message), stat, errmsg)
    end if
  end function

  subroutine explain(self, list, zone, reason)
    class(eosmix_material), intent(in) :: self
    type(array_list), intent(in) :: list
    integer(c_int64_t), intent(in) :: zone
    character(len=*), intent(out) :: reason
    character(kind=c_char), target :: words(640)
    reason = ''
    if (c_explain(self%handle, zone - 1, list%arrays, list%count, words, size(words, kind=c_int64_t)) >= 0) then
      reason = from_c(c_loc(words))
    end if
  end subroutine

  subroutine report_zone(self, list, zone, code, stat, errmsg)
    class(eosmix_material), intent(in) :: self
    type(array_list), intent(in) :: list
    integer(c_int64_t), intent(in) :: zone
    integer, intent(in) :: code
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    character(len=640) :: reason
    character(len=20) :: number
    if (present(stat)) stat = code
    if (.not. present(errmsg)) return
    call explain(self, list, zone, reason)
    write (number, '(i0)') zone
    errmsg = 'zone '//trim(number)//': '//reason
  end subroutine

  ! ---- The library as a whole ------------------------------------------------------------------

  character(len=16) function eosmix_version()
    type(c_ptr) :: text
    text = c_version()
    eosmix_version = from_c(text)
  end function

  character(len=16) function eosmix_status_name(status)
    integer, intent(in) :: status
    type(c_ptr) :: text
    text = c_status_name(int(status, c_int32_t))
    eosmix_status_name = from_c(text)
  end function

  !> Sends messages of `level` (default: warnings) and above to `logger` (default: stderr).
  subroutine eosmix_log_to(logger, level)
    procedure(eosmix_logger), optional :: logger
    integer, intent(in), optional :: level
    type(c_funptr) :: forward
    integer(c_int32_t) :: least
    least = eosmix_log_warning
    if (present(level)) least = int(level, c_int32_t)
    forward = c_null_funptr
    if (present(logger)) then
      host_logger => logger
      forward = c_funloc(forward_log)
    end if
    call conclude(c_log_to(forward, c_null_ptr, least))
  end subroutine

  subroutine forward_log(context, level, message) bind(c, name='eosmix_fortran_forward_log')
    type(c_ptr), value, intent(in) :: context, message
    integer(c_int32_t), value, intent(in) :: level
    if (.not. c_associated(context)) call host_logger(int(level), from_c(message))
  end subroutine

  subroutine eosmix_log_rank(rank)
    integer, intent(in) :: rank
    call conclude(c_log_rank(int(rank, c_int64_t)))
  end subroutine

  !> Logs how often each warning has been repeated.
  subroutine eosmix_log_flush()
    call conclude(c_log_flush())
  end subroutine

end module
