!> Finite volumes, second order in space, with Heun's method in time. The components of a zone share
!> one velocity, pressure and temperature, so its partial densities, momentum and energy are all it needs.
module scheme
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use eos_calls, only: update_primitives
  use fields
  use fluxes
  use ranks, only: least
  implicit none
  private
  public :: stable_step, advance

contains

  !> By the frozen sound speed: the equilibrium one falls to a few m/s in a boiling zone, which the
  !> next step may compress into a liquid.
  real(dp) function stable_step(f, cfl)
    type(fields_t), intent(in) :: f
    real(dp), intent(in) :: cfl
    associate (w => f%primitive(:, 1:f%nx, 1:f%ny))
      stable_step = least(cfl*f%dx/maxval(abs(w(x_velocity, :, :)) + abs(w(y_velocity, :, :)) + 2*w(signal_speed, :, :)))
    end associate
  end function

  subroutine advance(f, dt)
    type(fields_t), intent(inout) :: f
    real(dp), intent(in) :: dt
    real(dp), allocatable :: start(:, :, :)
    allocate (start, source=f%conserved)
    call euler_step(f, dt)
    call update_primitives(f)
    call euler_step(f, dt)
    f%conserved = (start + f%conserved)/2
    call update_primitives(f)
  end subroutine

  subroutine euler_step(f, dt)
    type(fields_t), intent(inout) :: f
    real(dp), intent(in) :: dt
    integer :: i, j
    !$omp parallel do
    do j = 1, f%ny
      call sweep(f%primitive(:, :, j), x_velocity, dt/f%dx, f%conserved(:, :, j))
    end do
    !$omp parallel do
    do i = 1, f%nx
      call sweep(f%primitive(:, i, :), y_velocity, dt/f%dx, f%conserved(:, i, :))
    end do
  end subroutine

  !> Adds what flows through the faces of one row or column.
  pure subroutine sweep(w, normal, ratio, conserved)
    real(dp), intent(in) :: w(:, -1:), ratio
    integer, intent(in) :: normal
    real(dp), intent(inout) :: conserved(:, :)
    real(dp), dimension(size(w, 1), 0:size(conserved, 2) + 1) :: low, high
    real(dp) :: flux(size(conserved, 1), 0:size(conserved, 2))
    integer :: i, n
    n = size(conserved, 2)
    call reconstruct(w(:, -1:n), w(:, 0:n + 1), w(:, 1:n + 2), low, high)
    do i = 0, n
      call hllc(high(:, i), low(:, i + 1), normal, flux(:, i))
    end do
    conserved = conserved + ratio*(flux(:, 0:n - 1) - flux(:, 1:n))
  end subroutine

end module
