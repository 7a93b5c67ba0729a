!> The whole tube's state as one table on rank 0, and that table as CSV.
module profiles
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use mesh, only: mesh_t
  use ranks
  implicit none
  private
  public :: collect, write_csv, create

  integer, parameter, public :: name_length = 256
  !> The columns before the mass fractions.
  character(len=3), parameter, public :: state_names(7) = ['x  ', 'rho', 'u  ', 'p  ', 'T  ', 'c  ', 'e  ']

  type, public :: profile_t
    character(len=name_length), allocatable :: components(:)  ! of all regions, each once
    real(dp), allocatable :: values(:, :)                     ! (column, zone)
    real(dp), allocatable :: T_electron(:, :)                 ! (1, zone), or (0, zone) with one temperature
  end type

contains

  subroutine collect(grid, profile)
    type(mesh_t), intent(in) :: grid
    type(profile_t), intent(out) :: profile
    real(dp), allocatable :: slab(:, :)
    character(len=name_length) :: name
    integer :: r, k, i

    allocate (profile%components(0))
    do r = 1, size(grid%stretches)
      do k = 1, grid%stretches(r)%material%component_count()
        name = grid%stretches(r)%material%component_name(k)
        if (all(profile%components /= name)) profile%components = [profile%components, name]
      end do
    end do

    allocate (slab(size(state_names) + size(profile%components), grid%n), source=0.0_dp)
    do i = 1, grid%n
      slab(:size(state_names), i) = [sum(grid%x(i - 1:i))/2, grid%rho(i), sum(grid%u(i - 1:i))/2, &
                                     grid%p(i), grid%T(i), grid%c(i), grid%e(i)]
    end do
    do r = 1, size(grid%stretches)
      associate (stretch => grid%stretches(r))
        do i = 1, size(profile%components)
          k = stretch%material%component_index(profile%components(i))
          if (k > 0) slab(size(state_names) + i, stretch%first:stretch%last) = grid%y(k, stretch%first:stretch%last)
        end do
      end associate
    end do
    profile%values = gathered(slab)
    if (allocated(grid%T_electron)) then
      profile%T_electron = gathered(reshape(grid%T_electron, [1, grid%n]))
    else
      allocate (profile%T_electron(0, size(profile%values, 2)))
    end if
  end subroutine

  integer function create(path) result(unit)
    character(len=*), intent(in) :: path
    character(len=512) :: message
    integer :: stat
    open (newunit=unit, file=path, status='replace', action='write', iostat=stat, iomsg=message)
    if (stat /= 0) call halt(message)
  end function

  subroutine write_csv(path, profile)
    character(len=*), intent(in) :: path
    type(profile_t), intent(in) :: profile
    integer :: unit, i
    unit = create(path)
    write (unit, '(*(a,:,","))') (trim(state_names(i)), i=1, size(state_names)), &
      (cell('y_'//trim(profile%components(i))), i=1, size(profile%components)), &
      ('T_electron', i=1, size(profile%T_electron, 1))
    do i = 1, size(profile%values, 2)
      write (unit, '(*(es0.16,:,","))') profile%values(:, i), profile%T_electron(:, i)
    end do
    close (unit)
  end subroutine

  function cell(text)
    character(len=*), intent(in) :: text
    character(len=:), allocatable :: cell
    integer :: i
    cell = text
    if (scan(text, ',;"') == 0) return
    cell = '"'
    do i = 1, len(text)
      cell = cell//repeat(text(i:i), merge(2, 1, text(i:i) == '"'))
    end do
    cell = cell//'"'
  end function

end module
