!> The mesh of square zones, and what each zone holds. A rank has a band of whole rows.
module fields
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use problem_file
  use ranks
  implicit none
  private
  public :: lay_out, fill_ghosts

  !> The conserved variables, per volume. Component k's partial density is at first_mass + k - 1.
  integer, parameter, public :: x_momentum = 1, y_momentum = 2, total_energy = 3, first_mass = 4
  !> The primitive ones, with the partial densities from first_partial on.
  integer, parameter, public :: x_velocity = 1, y_velocity = 2, internal_energy = 3, pressure = 4, &
                                signal_speed = 5, first_partial = 6

  type, public :: fields_t
    integer :: nx, ny, components
    integer :: all_rows, rows_below
    real(dp) :: dx
    logical :: walls(4)
    real(dp), allocatable :: conserved(:, :, :)  ! (variable, 1:nx, 1:ny)
    real(dp), allocatable :: primitive(:, :, :)  ! (variable, -1:nx + 2, -1:ny + 2)
    real(dp), allocatable :: T(:, :), rho_k(:, :, :)  ! kept as the next step's guesses
  end type

  !> The whole mesh at the end, on rank 0. Each row of `values` is a quantity.
  type, public :: snapshot_t
    character(len=80), allocatable :: names(:)
    real(dp), allocatable :: values(:, :, :)
    real(dp) :: dx
  end type
  integer, parameter, public :: row_rho = 1, row_u = 2, row_v = 3, row_p = 4, row_T = 5, row_e = 6, row_c = 7, &
                                row_x_vapour = 8, row_status = 9, first_alpha = 10

contains

  subroutine lay_out(setup, components, f)
    type(problem_t), intent(in) :: setup
    integer, intent(in) :: components
    type(fields_t), intent(out) :: f
    if (setup%columns < 2 .or. setup%columns*max(1.0_dp, setup%height/setup%width) > 20000) then
      call halt('the mesh needs from 2 to 20000 zones along each side')
    end if
    f%components = components
    f%walls = setup%walls
    f%nx = setup%columns
    f%dx = setup%width/f%nx
    f%all_rows = nint(setup%height/f%dx)
    if (f%all_rows < 2*rank_count) call halt('the mesh needs at least 2 rows for each rank')
    f%rows_below = f%all_rows*my_rank/rank_count
    f%ny = f%all_rows*(my_rank + 1)/rank_count - f%rows_below
    allocate (f%conserved(first_mass + components - 1, f%nx, f%ny), source=0.0_dp)
    allocate (f%primitive(first_partial + components - 1, -1:f%nx + 2, -1:f%ny + 2), source=0.0_dp)
    allocate (f%T(f%nx, f%ny), f%rho_k(components, f%nx, f%ny), source=0.0_dp)
  end subroutine

  !> Two layers of ghost zones: mirror images at a wall, and copies at an open side.
  subroutine fill_ghosts(f)
    type(fields_t), intent(inout) :: f
    integer :: n
    call exchange_rows(f%primitive)
    associate (w => f%primitive, nx => f%nx, ny => f%ny)
      do n = 1, 2
        call copy(w(:, 1 - n, :), w(:, merge(n, 1, f%walls(1)), :), f%walls(1), x_velocity)
        call copy(w(:, nx + n, :), w(:, nx + 1 - merge(n, 1, f%walls(2)), :), f%walls(2), x_velocity)
        if (my_rank == 0) call copy(w(:, :, 1 - n), w(:, :, merge(n, 1, f%walls(3))), f%walls(3), y_velocity)
        if (my_rank < rank_count - 1) cycle
        call copy(w(:, :, ny + n), w(:, :, ny + 1 - merge(n, 1, f%walls(4))), f%walls(4), y_velocity)
      end do
    end associate
  end subroutine

  pure subroutine copy(ghosts, inside, wall, normal)
    real(dp), intent(out) :: ghosts(:, :)
    real(dp), intent(in) :: inside(:, :)
    logical, intent(in) :: wall
    integer, intent(in) :: normal
    ghosts = inside
    if (wall) ghosts(normal, :) = -inside(normal, :)
  end subroutine

end module
