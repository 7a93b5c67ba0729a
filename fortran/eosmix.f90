!> eosmix for Fortran 2008 hosts. Strings may be blank-padded, and indices start at 1.
!>
!> No procedure stops the program. Each that can fail takes `stat` (0, or an eosmix_error_*) and
!> `errmsg`; without `stat`, the message goes to the standard error.
!>
!> Every procedure is recursive, so that no compiler keeps its locals where threads would share them.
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
  ! The quantities, by which a call is prepared.
  public :: eosmix_density, eosmix_temperature, eosmix_pressure, eosmix_energy, eosmix_entropy
  public :: eosmix_free_energy, eosmix_sound_speed, eosmix_cv, eosmix_cp, eosmix_gruneisen, eosmix_dp_drho
  public :: eosmix_dp_dt, eosmix_de_drho, eosmix_p_cold, eosmix_p_ion, eosmix_p_electron, eosmix_p_surface
  public :: eosmix_e_cold, eosmix_e_ion, eosmix_e_electron, eosmix_e_surface, eosmix_iterations
  public :: eosmix_energy_per_volume, eosmix_mass_fractions, eosmix_mole_fractions, eosmix_partial_densities
  public :: eosmix_partial_energies, eosmix_volume_fractions, eosmix_component_densities
  public :: eosmix_component_pressures, eosmix_component_energies, eosmix_component_temperatures
  public :: eosmix_frozen_sound_speed, eosmix_vapour_fraction, eosmix_component_vapour_fractions
  public :: eosmix_component_sound_speeds, eosmix_component_cvs, eosmix_component_gruneisens, eosmix_enthalpy
  public :: eosmix_gibbs_energy, eosmix_bulk_modulus, eosmix_dp_de, eosmix_dp_drho_e, eosmix_ion_temperature
  public :: eosmix_electron_temperature, eosmix_cv_ion, eosmix_cv_electron, eosmix_s_electron
  public :: eosmix_mean_charge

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
    procedure :: properties, grid, saturate
    procedure, private :: evaluate_zone, evaluate_row, evaluate_plane, evaluate_volume
    generic :: evaluate => evaluate_zone, evaluate_row, evaluate_plane, evaluate_volume
  end type

  !> A kind of evaluation, for one zone a call. It stays valid after its material is closed.
  type, public :: eosmix_call
    private
    type(c_ptr) :: handle = c_null_ptr
    integer(c_int64_t) :: given = 0, outputs = 0
  contains
    procedure :: prepare => prepare_call
    procedure :: close => close_call
    procedure :: zone => call_zone
    procedure :: explain => explain_call
    procedure :: given_size, output_size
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

  recursive subroutine fail(code, message, stat, errmsg)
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

  recursive subroutine conclude(code, stat, errmsg)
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
  recursive subroutine open_deck(self, path, units, temperature_unit, reader, stat, errmsg)
    class(eosmix_deck), intent(inout) :: self
    character(len=*), intent(in) :: path
    character(len=*), intent(in), optional :: units, temperature_unit
    procedure(eosmix_reader), optional :: reader
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call conclude(open_either(self, .true., path, units, temperature_unit, reader=reader), stat, errmsg)
  end subroutine

  !> Each element of `lines` is a line of the deck. Its paths are relative to `directory`.
  recursive subroutine open_deck_text(self, lines, units, temperature_unit, directory, reader, stat, errmsg)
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

  recursive integer(c_int) function open_either(self, is_path, source, units, temperature_unit, directory, reader)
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

  recursive subroutine to_chars(string, chars)
    character(len=*), intent(in), optional :: string
    character(kind=c_char), allocatable, intent(out) :: chars(:)
    chars = [c_null_char]
    if (present(string)) chars = transfer(trim(adjustl(string))//c_null_char, chars)
  end subroutine

  recursive integer(c_int) function forward_read(context, path, offset, length, buffer, file_size) &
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

  recursive subroutine close_deck(self, stat, errmsg)
    class(eosmix_deck), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call conclude(c_deck_close(self%handle), stat, errmsg)
    self%handle = c_null_ptr
  end subroutine

  ! ---- Materials -------------------------------------------------------------------------------

  recursive subroutine open_material(self, deck, name, stat, errmsg)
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

  recursive subroutine close_material(self, stat, errmsg)
    class(eosmix_material), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call conclude(c_material_close(self%handle), stat, errmsg)
    self%handle = c_null_ptr
    self%components = 0
  end subroutine

  recursive logical function has_info(self, info)
    class(eosmix_material), intent(in) :: self
    type(c_material_info), intent(out) :: info
    info%size = c_sizeof(info)
    has_info = c_associated(self%handle)
    if (has_info) has_info = c_get_info(self%handle, info) == 0
  end function

  !> 0 for a model.
  recursive pure integer function component_count(self)
    class(eosmix_material), intent(in) :: self
    component_count = self%components
  end function

  !> Empty where there is no component k.
  recursive function component_name(self, k) result(name)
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
  recursive integer function component_index(self, name) result(k)
    class(eosmix_material), intent(in) :: self
    character(len=*), intent(in) :: name
    do k = self%components, 1, -1
      if (self%component_name(k) == name) return
    end do
  end function

  !> The least and greatest density and temperature of a model; zeros for a closed material.
  recursive subroutine valid_range(self, rho, T)
    class(eosmix_material), intent(in) :: self
    real(c_double), intent(out) :: rho(2), T(2)
    type(c_material_info) :: info
    rho = 0
    T = 0
    if (.not. has_info(self, info)) return
    rho = [info%density_min, info%density_max]
    T = [info%temperature_min, info%temperature_max]
  end subroutine

  !> The molar mass A, the atomic number Z and the reference density of a model, and the top of its
  !> vapour dome. Each is 0 where it is unknown.
  recursive subroutine properties(self, molar_mass, atomic_number, reference_density, critical_T, critical_p, critical_rho)
    class(eosmix_material), intent(in) :: self
    real(c_double), intent(out), optional :: molar_mass, atomic_number, reference_density
    real(c_double), intent(out), optional :: critical_T, critical_p, critical_rho
    type(c_material_info) :: info
    logical :: known
    known = has_info(self, info)
    call give(molar_mass, info%molar_mass)
    call give(atomic_number, info%atomic_number)
    call give(reference_density, info%reference_density)
    call give(critical_T, info%critical_temperature)
    call give(critical_p, info%critical_pressure)
    call give(critical_rho, info%critical_density)
  contains
    recursive subroutine give(argument, value)
      real(c_double), intent(out), optional :: argument
      real(c_double), intent(in) :: value
      if (.not. present(argument)) return
      argument = 0
      if (known) argument = value
    end subroutine
  end subroutine

  !> The densities and temperatures of a table's nodes; none for any other material.
  recursive subroutine grid(self, rho, T, stat, errmsg)
    class(eosmix_material), intent(in) :: self
    real(c_double), allocatable, intent(out) :: rho(:), T(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), pointer :: nodes(:)
    type(c_table) :: table
    type(c_material_info) :: info
    integer(c_int) :: code
    table%size = c_sizeof(table)
    code = c_get_table(self%handle, table)
    call conclude(code, stat, errmsg)
    allocate (rho(0), T(0))
    if (code < 0) return
    if (.not. has_info(self, info)) return
    call c_f_pointer(table%density, nodes, [table%density_count])
    rho = nodes/info%density_in_si
    call c_f_pointer(table%temperature, nodes, [table%temperature_count])
    T = nodes/info%temperature_in_si
  end subroutine

  !> The two phases that coexist at T, the liquid first. `status` is as for a zone.
  recursive subroutine saturate(self, T, status, p, rho, e, s, stat, errmsg)
    class(eosmix_material), intent(in) :: self
    real(c_double), intent(in) :: T
    integer, intent(out) :: status
    real(c_double), intent(inout), optional :: p, rho(2), e(2), s(2)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_saturated) :: phases
    phases%size = c_sizeof(phases)
    status = c_saturate(self%handle, T, phases)
    call conclude(int(status, c_int), stat, errmsg)
    if (status < 0) status = eosmix_invalid_input
    if (status >= eosmix_invalid_input) return
    if (present(p)) p = phases%pressure
    if (present(rho)) rho = phases%density
    if (present(e)) e = phases%energy
    if (present(s)) s = phases%entropy
  end subroutine

  include 'eosmix_evaluate.inc'
  include 'eosmix_call.inc'

  ! ---- The library as a whole ------------------------------------------------------------------

  recursive character(len=16) function eosmix_version()
    type(c_ptr) :: text
    text = c_version()
    eosmix_version = from_c(text)
  end function

  recursive character(len=16) function eosmix_status_name(status)
    integer, intent(in) :: status
    type(c_ptr) :: text
    text = c_status_name(int(status, c_int32_t))
    eosmix_status_name = from_c(text)
  end function

  !> Sends messages of `level` (default: warnings) and above to `logger` (default: stderr).
  recursive subroutine eosmix_log_to(logger, level)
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

  recursive subroutine forward_log(context, level, message) bind(c, name='eosmix_fortran_forward_log')
    type(c_ptr), value, intent(in) :: context, message
    integer(c_int32_t), value, intent(in) :: level
    if (.not. c_associated(context)) call host_logger(int(level), from_c(message))
  end subroutine

  recursive subroutine eosmix_log_rank(rank)
    integer, intent(in) :: rank
    call conclude(c_log_rank(int(rank, c_int64_t)))
  end subroutine

  !> Logs how often each warning has been repeated.
  recursive subroutine eosmix_log_flush()
    call conclude(c_log_flush())
  end subroutine

end module
