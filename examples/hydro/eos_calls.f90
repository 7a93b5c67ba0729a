!> All that the hydrocode knows of equations of state: how to ask eosmix.
module eos_calls
  use, intrinsic :: iso_fortran_env, only: dp => real64, int64
  use eosmix
  use file_reads, only: read_for_all
  use mesh
  use problem_file
  use ranks
  implicit none
  private
  public :: open_materials, close_materials, set_initial_state, update_pressure

  real(dp), public, protected :: eos_seconds = 0
  integer(int64), public, protected :: eos_zones = 0

contains

  !> `width` is the greatest number of components.
  subroutine open_materials(setup, grid, width)
    type(problem_t), intent(in) :: setup
    type(mesh_t), intent(inout) :: grid
    integer, intent(out) :: width
    type(eosmix_deck) :: deck
    character(len=1024) :: message
    integer :: r, stat, given
    if (rank_count > 1) call eosmix_log_rank(my_rank)
    call deck%open(setup%deck, units='SI', reader=read_for_all, stat=stat, errmsg=message)
    if (stat /= 0) call halt(message)
    allocate (grid%stretches(size(setup%regions)))
    width = 0
    do r = 1, size(setup%regions)
      associate (material => grid%stretches(r)%material, name => setup%regions(r)%material)
        call material%open(deck, name, stat, message)
        if (stat /= 0) call halt(message)
        given = size(setup%regions(r)%y)
        write (message, '(3a,i0,a,i0)') 'the region of ', trim(name), ' needs ', material%component_count(), &
          ' mass fractions in y, and has ', given
        if (given /= material%component_count()) call halt(message)
        width = max(width, given)
      end associate
    end do
    call deck%close()
  end subroutine

  subroutine close_materials(grid)
    type(mesh_t), intent(inout) :: grid
    integer :: r
    do r = 1, size(grid%stretches)
      call grid%stretches(r)%material%close()
    end do
  end subroutine

  !> Density and energy from whichever pair each region gives, zone by zone.
  subroutine set_initial_state(setup, grid)
    type(problem_t), intent(in) :: setup
    type(mesh_t), intent(inout) :: grid
    character(len=1024) :: message
    integer :: i, stat
    do i = 1, grid%n
      block
        real(dp), allocatable :: rho, p, T, e, y(:)  ! one that stays unallocated is an absent argument
        associate (region => setup%regions(grid%region(i)), material => grid%stretches(grid%region(i))%material)
          if (is_set(region%rho)) rho = region%rho
          if (is_set(region%p)) p = region%p
          if (is_set(region%T)) T = region%T
          if (is_set(region%e)) e = region%e
          if (size(region%y) > 0) allocate (y, source=grid%y(:size(region%y), i))
          call material%evaluate(rho, e, y, T_in=T, p_in=p, rho=grid%rho(i), e=grid%e(i), T=grid%T(i), &
                                 status=grid%status(i), stat=stat, errmsg=message)
          if (stat == 0 .and. setup%two_temperatures) then
            call material%evaluate(grid%rho(i), y=y, T_ion_in=grid%T(i), T_electron_in=grid%T(i), &
                                   e_electron=grid%e_electron(i), status=grid%status(i), stat=stat, errmsg=message)
          end if
          if (stat /= 0) call halt('the initial state of '//trim(region%material)//': '//message)
        end associate
      end block
    end do
  end subroutine

  !> p, T and c from rho, e and y, in every zone. Each thread takes chunks of zones.
  subroutine update_pressure(grid, warm)
    type(mesh_t), intent(inout) :: grid
    logical, intent(in) :: warm
    integer, parameter :: chunk = 256
    integer(int64) :: start, finish, rate
    integer :: r, first
    call system_clock(start, rate)
    !$omp parallel private(r)
    do r = 1, size(grid%stretches)
      !$omp do schedule(dynamic)
      do first = grid%stretches(r)%first, grid%stretches(r)%last, chunk
        call update_chunk(grid, grid%stretches(r)%material, first, min(first + chunk - 1, grid%stretches(r)%last), warm)
      end do
      !$omp end do nowait
    end do
    !$omp end parallel
    call system_clock(finish)
    eos_seconds = eos_seconds + real(finish - start, dp)/real(rate, dp)
    eos_zones = eos_zones + grid%n
    if (any(grid%status >= eosmix_invalid_input)) call halt_at_failed_zone(grid)
  end subroutine

  subroutine update_chunk(grid, material, i, j, warm, message)
    type(mesh_t), intent(inout), target :: grid
    type(eosmix_material), intent(in) :: material
    integer, intent(in) :: i, j
    logical, intent(in) :: warm
    character(len=*), intent(inout), optional :: message
    real(dp), pointer :: y(:, :), rho_k(:, :)  ! a null pointer is an absent argument
    integer :: k, stat
    k = material%component_count()
    nullify (y, rho_k)
    if (k > 0) y => grid%y(:k, i:j)
    if (k > 0 .and. warm) rho_k => grid%rho_k(:k, i:j)
    if (allocated(grid%e_electron)) then
      call material%evaluate(grid%rho(i:j), grid%e(i:j), y, e_electron_in=grid%e_electron(i:j), p=grid%p(i:j), &
                             T_ion=grid%T(i:j), T_electron=grid%T_electron(i:j), p_electron=grid%p_electron(i:j), &
                             cv_ion=grid%cv_ion(i:j), cv_electron=grid%cv_electron(i:j), c=grid%c(i:j), &
                             rho_k=rho_k, warm=warm, status=grid%status(i:j), stat=stat, errmsg=message)
    else
      call material%evaluate(grid%rho(i:j), grid%e(i:j), y, p=grid%p(i:j), T=grid%T(i:j), c=grid%c(i:j), &
                             rho_k=rho_k, warm=warm, status=grid%status(i:j), stat=stat, errmsg=message)
    end if
  end subroutine

  subroutine halt_at_failed_zone(grid)
    type(mesh_t), intent(inout) :: grid
    character(len=1024) :: message
    character(len=100) :: place
    integer :: i
    i = findloc(grid%status >= eosmix_invalid_input, .true., dim=1)
    message = ''
    call update_chunk(grid, grid%stretches(grid%region(i))%material, i, i, .false., message)
    if (message(:8) == 'zone 1: ') message = message(9:)
    write (place, '(a,i0,a,es12.5,a,es12.5,a)') 'zone ', i + grid%offset, ', rho =', grid%rho(i), ', e =', grid%e(i), ':'
    call halt(trim(place)//' '//message)
  end subroutine

end module
