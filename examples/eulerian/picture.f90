!> A snapshot as two panels: the components, shaded as in a schlieren photograph, and the pressure.
module picture
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use fields
  implicit none
  private
  public :: draw

  ! The components' colours, in the order of the deck, and those of the pressure from least to greatest.
  real(dp), parameter :: palette(3, 5) = reshape([244, 241, 232, 52, 130, 200, 214, 120, 50, 90, 160, 90, 150, 100, 180], [3, 5])
  real(dp), parameter :: heat(3, 0:4) = reshape([12, 10, 40, 90, 30, 120, 200, 60, 90, 248, 150, 40, 252, 245, 170], [3, 5])

contains

  !> Pixels for write_png. The panels lie side by side, or one above the other for a wide mesh.
  function draw(snapshot) result(pixels)
    type(snapshot_t), intent(in) :: snapshot
    integer, allocatable :: pixels(:, :, :)
    integer, parameter :: gap = 6
    real(dp) :: p_min, p_span
    integer :: nx, ny, zoom, second(2), i, j
    nx = size(snapshot%values, 2)
    ny = size(snapshot%values, 3)
    zoom = max(1, merge(800, 480, nx > 1.5_dp*ny)/max(nx, ny))
    second = merge([0, zoom*ny + gap], [zoom*nx + gap, 0], nx > 1.5_dp*ny)
    allocate (pixels(3, zoom*nx + second(1), zoom*ny + second(2)), source=255)
    p_min = minval(snapshot%values(row_p, :, :))
    p_span = max(maxval(snapshot%values(row_p, :, :)) - p_min, 1e-9_dp*abs(p_min), tiny(p_min))
    do j = 1, ny
      do i = 1, nx
        call fill(zoom*[i - 1, ny - j], substance_colour(snapshot%values, i, j))
        call fill(zoom*[i - 1, ny - j] + second, heat_colour(sqrt((snapshot%values(row_p, i, j) - p_min)/p_span)))
      end do
    end do
  contains
    subroutine fill(corner, colour)
      integer, intent(in) :: corner(2)
      real(dp), intent(in) :: colour(3)
      integer :: n
      do n = 1, 3
        pixels(n, corner(1) + 1:corner(1) + zoom, corner(2) + 1:corner(2) + zoom) = min(max(nint(colour(n)), 0), 255)
      end do
    end subroutine
  end function

  !> By volume, and the darker the steeper the density.
  pure function substance_colour(q, i, j) result(colour)
    real(dp), intent(in) :: q(:, :, :)
    integer, intent(in) :: i, j
    real(dp) :: colour(3), steepness
    integer :: k
    colour = 0
    do k = 1, (size(q, 1) - row_status)/2
      colour = colour + q(row_status + k, i, j)*palette(:, mod(k - 1, size(palette, 2)) + 1)
    end do
    steepness = norm2(log([q(row_rho, min(i + 1, size(q, 2)), j)/q(row_rho, max(i - 1, 1), j), &
                           q(row_rho, i, min(j + 1, size(q, 3)))/q(row_rho, i, max(j - 1, 1))]))
    colour = colour*(1 - 0.45_dp*steepness/(steepness + 0.04_dp))
  end function

  pure function heat_colour(share) result(colour)
    real(dp), intent(in) :: share
    real(dp) :: colour(3)
    integer :: n
    n = min(int(4*share), 3)
    colour = heat(:, n) + (4*share - n)*(heat(:, n + 1) - heat(:, n))
  end function

end module
