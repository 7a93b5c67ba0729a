!> This rank's slab of the staggered grid: zone i lies between nodes i - 1 and i.
module mesh
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use eosmix, only: eosmix_material
  use problem_file, only: problem_t
  use ranks
  implicit none
  private
  public :: lay_out

  !> The zones first..last of this rank, which may be none, that hold one region's material.
  type, public :: stretch_t
    type(eosmix_material) :: material
    integer :: first, last
  end type

  type, public :: mesh_t
    integer :: n       ! zones on this rank
    integer :: offset  ! zones on the ranks before it
    real(dp), allocatable :: x(:), u(:)  ! (0:n)
    real(dp), allocatable :: mass(:)     ! (0:n+1), with a ghost zone at each end
    real(dp), allocatable :: rho(:), e(:), p(:), T(:), c(:)
    ! Only with two temperatures, where T is the ions' and e the total.
    real(dp), allocatable :: e_electron(:), p_electron(:), T_electron(:), cv_ion(:), cv_electron(:)
    real(dp), allocatable :: y(:, :), rho_k(:, :)  ! (components, n)
    integer, allocatable :: region(:), status(:)
    type(stretch_t), allocatable :: stretches(:)
  end type

contains

  !> Places the nodes, and gives each zone its region and composition. `width` is the greatest
  !> number of components.
  subroutine lay_out(setup, width, grid)
    type(problem_t), intent(in) :: setup
    integer, intent(in) :: width
    type(mesh_t), intent(inout) :: grid
    integer :: r, i, before, zones
    real(dp) :: start, along

    if (setup%zones < max(rank_count, size(setup%regions))) call halt('give each rank and region a zone at least')
    grid%offset = slab_start(my_rank)
    grid%n = slab_start(my_rank + 1) - grid%offset
    associate (n => grid%n)
      allocate (grid%x(0:n), grid%u(0:n), grid%mass(0:n + 1), grid%rho(n), grid%e(n), grid%p(n), &
                grid%T(n), grid%c(n), grid%y(width, n), grid%rho_k(width, n), source=0.0_dp)
      if (setup%two_temperatures) then
        allocate (grid%e_electron(n), grid%p_electron(n), grid%T_electron(n), grid%cv_ion(n), grid%cv_electron(n), &
                  source=0.0_dp)
      end if
      allocate (grid%region(n), grid%status(n), source=0)
    end associate

    before = 0
    start = 0
    do r = 1, size(setup%regions)
      associate (region => setup%regions(r), stretch => grid%stretches(r))
        zones = nint(setup%zones*(sum(setup%regions(:r)%share)/sum(setup%regions%share))) - before
        if (zones < 1) call halt('a region gets no zone; raise zones, or its share')
        stretch%first = max(before + 1 - grid%offset, 1)
        stretch%last = min(before + zones - grid%offset, grid%n)
        do i = max(before - grid%offset, 0), stretch%last
          grid%x(i) = start + region%length*(real(i + grid%offset - before, dp)/zones)
        end do
        do i = stretch%first, stretch%last
          along = (i + grid%offset - before - 0.5_dp)/zones
          grid%region(i) = r
          grid%y(:size(region%y), i) = region%y + along*(region%y_end - region%y)
        end do
        before = before + zones
        start = start + region%length
      end associate
    end do
  contains
    integer function slab_start(rank)
      integer, intent(in) :: rank
      slab_start = rank*(setup%zones/rank_count) + min(rank, mod(setup%zones, rank_count))
    end function
  end subroutine

end module
