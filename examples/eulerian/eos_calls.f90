!> All that the code knows of equations of state. One mixture serves every zone, pure or mixed.
module eos_calls
  use, intrinsic :: iso_fortran_env, only: dp => real64, int64
  use eosmix
  use fields
  use file_reads, only: read_for_all
  use problem_file
  use ranks
  implicit none
  private
  public :: open_mixture, set_initial_state, update_primitives, take_snapshot

  type(eosmix_material), public, save :: mixture
  real(dp), public, protected :: eos_seconds = 0
  integer(int64), public, protected :: eos_zones = 0

contains

  subroutine open_mixture(setup)
    type(problem_t), intent(in) :: setup
    type(eosmix_deck) :: deck
    character(len=1024) :: message
    integer :: stat
    if (rank_count > 1) call eosmix_log_rank(my_rank)
    call deck%open(setup%deck, units='SI', reader=read_for_all, stat=stat, errmsg=message)
    if (stat == 0) call mixture%open(deck, setup%mixture, stat, message)
    if (stat /= 0) call halt(message)
    if (mixture%component_count() == 0) call halt(trim(setup%mixture)//' is no mixture')
    call deck%close()
  end subroutine

  !> The conserved variables of a region.
  function state_of(region) result(q)
    type(region_t), intent(in) :: region
    real(dp) :: q(first_mass + mixture%component_count() - 1)
    real(dp) :: y(mixture%component_count()), rho, e
    character(len=1024) :: message
    integer :: k, status, stat
    k = mixture%component_index(region%component)
    if (k == 0) call halt('the mixture has no component '//region%component)
    y = 0
    y(k) = 1
    call mixture%evaluate(p_in=region%p, T_in=region%T, y=y, rho=rho, e=e, status=status, stat=stat, errmsg=message)
    if (stat /= 0) call halt('the region of '//trim(region%component)//': '//message)
    q = rho*[region%u, region%v, e + (region%u**2 + region%v**2)/2, y]
  end function

  !> A zone that a region's edge cuts is mixed: it takes the mean of 4 x 4 points.
  subroutine set_initial_state(setup, f)
    type(problem_t), intent(in) :: setup
    type(fields_t), intent(inout) :: f
    real(dp), parameter :: offsets(4) = [0.875_dp, 0.625_dp, 0.375_dp, 0.125_dp]
    real(dp) :: states(size(f%conserved, 1), size(setup%regions))
    integer :: points(size(setup%regions)), i, j, a, b, r
    do r = 1, size(setup%regions)
      states(:, r) = state_of(setup%regions(r))
    end do
    do j = 1, f%ny
      do i = 1, f%nx
        points = 0
        do b = 1, 4
          do a = 1, 4
            r = findloc(covers(setup%regions, (i - offsets(a))*f%dx, (f%rows_below + j - offsets(b))*f%dx), &
                        .true., dim=1, back=.true.)
            if (r == 0) call halt('the regions do not cover the mesh; let the first have no box and no disc')
            points(r) = points(r) + 1
          end do
        end do
        f%conserved(:, i, j) = matmul(states, points/16.0_dp)
      end do
    end do
  end subroutine

  !> From the conserved variables, as they are, and from each zone's last state as a guess.
  subroutine update_primitives(f)
    type(fields_t), intent(inout) :: f
    character(len=1024) :: message, failure
    integer(int64) :: start, finish, rate
    integer :: status(f%nx), i, j, stat
    real(dp) :: rho
    failure = ''
    call system_clock(start, rate)
    !$omp parallel do schedule(dynamic) private(i, rho, status, stat, message)
    do j = 1, f%ny
      do i = 1, f%nx
        ! Rounding can leave a trace just below 0.
        f%primitive(first_partial:, i, j) = max(f%conserved(first_mass:, i, j), 0.0_dp)
        rho = max(sum(f%primitive(first_partial:, i, j)), tiny(rho))
        f%primitive(x_velocity:y_velocity, i, j) = f%conserved(x_momentum:y_momentum, i, j)/rho
        f%primitive(internal_energy, i, j) = f%conserved(total_energy, i, j) - &
                                             rho*sum(f%primitive(x_velocity:y_velocity, i, j)**2)/2
      end do
      call mixture%evaluate(partial_rho=f%primitive(first_partial:, 1:f%nx, j), &
                            rho_e_in=f%primitive(internal_energy, 1:f%nx, j), &
                            p=f%primitive(pressure, 1:f%nx, j), c_frozen=f%primitive(signal_speed, 1:f%nx, j), &
                            T=f%T(:, j), rho_k=f%rho_k(:, :, j), warm=.true., status=status, stat=stat, errmsg=message)
      if (stat == 0) cycle
      !$omp critical
      write (failure, '(a,i0,2a)') 'row ', f%rows_below + j, ', ', message(:min(len_trim(message), 1000))
      !$omp end critical
    end do
    call system_clock(finish)
    if (failure /= '') call halt(failure)
    eos_seconds = eos_seconds + real(finish - start, dp)/real(rate, dp)
    eos_zones = eos_zones + f%nx*f%ny
    call fill_ghosts(f)
  end subroutine

  !> Asks for more outputs than a step needs, on the whole field in one call.
  subroutine take_snapshot(f, snapshot)
    type(fields_t), intent(in) :: f
    type(snapshot_t), intent(out) :: snapshot
    real(dp), allocatable :: q(:, :, :), x_vapour_k(:, :, :)
    integer, allocatable :: status(:, :)
    integer :: k
    allocate (q(first_alpha + 2*f%components - 1, f%nx, f%ny), source=0.0_dp)
    allocate (x_vapour_k(f%components, f%nx, f%ny), status(f%nx, f%ny))
    q(row_u:row_v, :, :) = f%primitive(x_velocity:y_velocity, 1:f%nx, 1:f%ny)
    call mixture%evaluate(partial_rho=f%primitive(first_partial:, 1:f%nx, 1:f%ny), &
                          rho_e_in=f%primitive(internal_energy, 1:f%nx, 1:f%ny), status=status, &
                          rho=q(row_rho, :, :), p=q(row_p, :, :), T=q(row_T, :, :), e=q(row_e, :, :), &
                          c=q(row_c, :, :), x_vapour=q(row_x_vapour, :, :), x_vapour_k=x_vapour_k, &
                          alpha=q(first_alpha:first_alpha + f%components - 1, :, :))
    q(row_status, :, :) = status
    q(first_alpha + f%components:, :, :) = x_vapour_k
    snapshot%dx = f%dx
    allocate (snapshot%names(size(q, 1)))
    snapshot%names(:row_status) = [character(len=8) :: 'rho', 'u', 'v', 'p', 'T', 'e', 'c', 'x_vapour', 'status']
    do k = 1, f%components
      snapshot%names(row_status + k) = 'alpha_'//mixture%component_name(k)
      snapshot%names(row_status + f%components + k) = 'x_vapour_'//mixture%component_name(k)
    end do
    snapshot%values = reshape(gathered(reshape(q, [size(q, 1), f%nx*f%ny])), &
                              [size(q, 1), f%nx, merge(f%all_rows, 0, my_rank == 0)])
  end subroutine

end module
