!> A predictor-corrector step on the staggered grid, with artificial viscosity. Momentum and energy
!> are advanced with the same forces, so the total energy is conserved to rounding.
!> With two temperatures the electrons get the work of their own pressure, so a shock heats the ions.
module lagrange
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use eos_calls, only: update_pressure
  use mesh, only: mesh_t
  use problem_file
  use ranks
  implicit none
  private
  public :: start_motion, stable_step, advance

  !> The work that the two ends have done on the fluid, each on the rank that holds it.
  real(dp), public, protected :: end_work(2) = 0

contains

  !> The zones' masses, and node velocities that keep the regions' momentum.
  subroutine start_motion(setup, grid)
    type(problem_t), intent(in) :: setup
    type(mesh_t), intent(inout) :: grid
    real(dp), allocatable :: momentum(:)
    associate (n => grid%n, mass => grid%mass)
      allocate (momentum(0:n + 1), source=0.0_dp)
      mass(1:n) = grid%rho*(grid%x(1:n) - grid%x(0:n - 1))
      momentum(1:n) = mass(1:n)*setup%regions(grid%region)%u
      call exchange(mass)
      call exchange(momentum)
      grid%u = (momentum(0:n) + momentum(1:n + 1))/(mass(0:n) + mass(1:n + 1))
      if (driven(setup%left, 0)) grid%u(0) = setup%left%velocity
      if (driven(setup%right, rank_count - 1)) grid%u(n) = setup%right%velocity
    end associate
  end subroutine

  !> Whether this rank, being `rank`, holds an end whose velocity is prescribed.
  logical function driven(boundary, rank)
    type(boundary_t), intent(in) :: boundary
    integer, intent(in) :: rank
    driven = my_rank == rank .and. .not. is_set(boundary%pressure)
  end function

  real(dp) function stable_step(setup, grid)
    type(problem_t), intent(in) :: setup
    type(mesh_t), intent(in) :: grid
    real(dp) :: rate, speed
    integer :: i
    rate = 1/setup%end_time
    do i = 1, grid%n
      speed = (1 + setup%q_linear)*grid%c(i) + (1 + 2*setup%q_quadratic)*abs(grid%u(i) - grid%u(i - 1))
      rate = max(rate, speed/(grid%x(i) - grid%x(i - 1)))
    end do
    stable_step = least(setup%cfl/rate)
  end function

  !> The heat that the ions give the electrons in dt.
  function exchanged(setup, grid, dt) result(heat)
    type(problem_t), intent(in) :: setup
    type(mesh_t), intent(in) :: grid
    real(dp), intent(in) :: dt
    real(dp) :: heat(grid%n)
    heat = 0
    if (.not. setup%exchange_time > 0) return
    heat = (grid%T - grid%T_electron)*grid%cv_ion*grid%cv_electron/(grid%cv_ion + grid%cv_electron) &
           *(1 - exp(-dt/setup%exchange_time))
  end function

  subroutine advance(setup, grid, dt)
    type(problem_t), intent(in) :: setup
    type(mesh_t), intent(inout) :: grid
    real(dp), intent(in) :: dt
    real(dp), allocatable :: du(:), q(:), old_e(:), stress(:), mean_u(:), old_electron(:)
    associate (n => grid%n, x => grid%x, u => grid%u, mass => grid%mass)
      allocate (du(n), q(n), old_e(n), old_electron(n), stress(0:n + 1), mean_u(0:n))

      ! Predict the pressure at the half step. The viscosity acts in compression only.
      du = u(1:n) - u(0:n - 1)
      q = grid%rho*min(du, 0.0_dp)*(setup%q_quadratic*du - setup%q_linear*grid%c)
      old_e = grid%e
      grid%rho = mass(1:n)/(x(1:n) - x(0:n - 1) + dt/2*du)
      grid%e = old_e - dt/2*(grid%p + q)*du/mass(1:n)
      if (setup%two_temperatures) then
        old_electron = grid%e_electron
        grid%e_electron = old_electron - dt/2*grid%p_electron*du/mass(1:n)
      end if
      call update_pressure(grid, setup%warm)

      ! A ghost zone beyond an end has no mass. Beyond a driven end it mirrors the stress.
      stress(1:n) = grid%p + q
      stress(0) = merge(stress(1), setup%left%pressure, driven(setup%left, 0))
      stress(n + 1) = merge(stress(n), setup%right%pressure, driven(setup%right, rank_count - 1))
      call exchange(stress)

      mean_u = u + dt*(stress(0:n) - stress(1:n + 1))/(mass(0:n) + mass(1:n + 1))
      u = 2*mean_u - u
      x = x + dt*mean_u
      grid%rho = mass(1:n)/(x(1:n) - x(0:n - 1))
      grid%e = old_e - dt*stress(1:n)*(mean_u(1:n) - mean_u(0:n - 1))/mass(1:n)
      if (setup%two_temperatures) then
        grid%e_electron = old_electron - dt*grid%p_electron*(mean_u(1:n) - mean_u(0:n - 1))/mass(1:n) &
                          + exchanged(setup, grid, dt)
      end if
      call update_pressure(grid, setup%warm)

      if (my_rank == 0) end_work(1) = end_work(1) + dt*stress(0)*mean_u(0)
      if (my_rank == rank_count - 1) end_work(2) = end_work(2) - dt*stress(n + 1)*mean_u(n)
    end associate
  end subroutine

end module
