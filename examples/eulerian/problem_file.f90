!> The problem: one &problem namelist, then &region namelists, each painted over those before it.
module problem_file
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use file_reads, only: read_lines, text_length
  use ranks, only: halt
  implicit none
  private
  public :: read_problem, covers

  !> One component at p and T, inside both the box (x0, y0, x1, y1) and the disc (x, y, radius).
  type, public :: region_t
    character(len=text_length) :: component
    real(dp) :: p, T, u, v, box(4), disc(3)
  end type

  type, public :: problem_t
    character(len=text_length) :: title, deck, mixture
    integer :: columns
    real(dp) :: width, height, end_time, cfl
    logical :: walls(4)  ! left, right, bottom, top; any other side is open
    type(region_t), allocatable :: regions(:)
  end type

contains

  elemental logical function covers(region, x, y)
    type(region_t), intent(in) :: region
    real(dp), intent(in) :: x, y
    covers = all([x, y] >= region%box(1:2) .and. [x, y] <= region%box(3:4)) .and. &
             norm2([x, y] - region%disc(1:2)) <= region%disc(3)
  end function

  subroutine read_problem(path, setup)
    character(len=*), intent(in) :: path
    type(problem_t), intent(out) :: setup
    character(len=text_length), allocatable :: lines(:)
    character(len=text_length) :: title, deck, mixture, message
    character(len=16) :: left, right, bottom, top, sides(4)
    integer :: columns, i, stat
    real(dp) :: width, height, end_time, cfl
    namelist /problem/ title, deck, mixture, columns, width, height, end_time, cfl, left, right, bottom, top

    call read_lines(path, lines)
    title = ''
    deck = ''
    mixture = 'all'
    columns = 100
    width = 0
    height = 0
    end_time = 0
    cfl = 0.8_dp
    left = 'wall'
    right = 'wall'
    bottom = 'wall'
    top = 'wall'
    read (lines, nml=problem, iostat=stat, iomsg=message)
    if (stat /= 0) call halt(path//': &problem: '//message)
    if (deck == '' .or. .not. all([width, height, end_time] > 0)) then
      call halt(path//': &problem needs a deck, and a width, height and end_time above 0')
    end if
    if (.not. (cfl > 0 .and. cfl <= 1)) call halt(path//': &problem: cfl must lie between 0 and 1')
    sides = [left, right, bottom, top]
    if (any(sides /= 'wall' .and. sides /= 'open')) call halt(path//': &problem: a side is ''wall'' or ''open''')
    if (deck(1:1) /= '/') deck = path(:index(path, '/', back=.true.))//deck
    setup = problem_t(title, deck, mixture, columns, width, height, end_time, cfl, sides == 'wall')
    allocate (setup%regions(0))
    do i = 1, size(lines)
      message = adjustl(lines(i))
      if (message(:7) == '&region' .or. message(:7) == '&REGION') setup%regions = [setup%regions, region_at(path, lines, i)]
    end do
  end subroutine

  type(region_t) function region_at(path, lines, line)
    character(len=*), intent(in) :: path, lines(:)
    integer, intent(in) :: line
    real(dp), parameter :: far = 1e100_dp
    character(len=text_length) :: component, message, place
    real(dp) :: p, T, u, v, box(4), disc(3)
    integer :: stat
    namelist /region/ component, p, T, u, v, box, disc

    component = ''
    p = 0
    T = 0
    u = 0
    v = 0
    box = [-far, -far, far, far]
    disc = [0.0_dp, 0.0_dp, far]
    write (place, '(2a,i0,a)') path, ':', line, ': &region'
    read (lines(line:), nml=region, iostat=stat, iomsg=message)
    if (stat /= 0) call halt(trim(place)//': '//message)
    if (component == '' .or. .not. T > 0) call halt(trim(place)//' needs a component, its p, and a T above 0')
    region_at = region_t(component, p, T, u, v, box, disc)
  end function

end module
