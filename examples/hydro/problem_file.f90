!> The problem: one &problem namelist, then a &region for each stretch of the tube, from the left.
module problem_file
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use file_reads, only: read_lines, text_length
  use ranks, only: halt
  implicit none
  private
  public :: read_problem, is_set

  integer, parameter :: most_components = 64
  real(dp), parameter :: unset = -huge(1.0_dp)

  !> An end of the tube is held at a pressure where that is set, and else moves at its velocity.
  type, public :: boundary_t
    real(dp) :: pressure = unset, velocity = 0
  end type

  !> Two of rho, p, T and e are set. The mass fractions run linearly from y to y_end.
  type, public :: region_t
    character(len=text_length) :: material
    real(dp) :: length, share, u, rho, p, T, e
    real(dp), allocatable :: y(:), y_end(:)
  end type

  type, public :: problem_t
    character(len=text_length) :: title, deck
    integer :: zones
    real(dp) :: end_time, cfl, q_linear, q_quadratic
    logical :: warm
    type(boundary_t) :: left, right
    logical :: two_temperatures
    real(dp) :: exchange_time  ! in which T_ion - T_electron decays; 0 for never
    type(region_t), allocatable :: regions(:)
  end type

contains

  elemental logical function is_set(x)
    real(dp), intent(in) :: x
    is_set = x > unset
  end function

  subroutine read_problem(path, setup)
    character(len=*), intent(in) :: path
    type(problem_t), intent(out) :: setup
    character(len=text_length), allocatable :: lines(:)
    character(len=text_length) :: title, deck, message
    integer :: zones, i, stat
    real(dp) :: end_time, cfl, q_linear, q_quadratic, exchange_time
    logical :: warm, two_temperatures
    type(boundary_t) :: left, right
    namelist /problem/ title, deck, zones, end_time, cfl, q_linear, q_quadratic, warm, left, right, &
      two_temperatures, exchange_time

    call read_lines(path, lines)
    title = ''
    deck = ''
    zones = 500
    end_time = 0
    cfl = 0.5_dp
    q_linear = 0.2_dp
    q_quadratic = 1.5_dp
    warm = .false.
    two_temperatures = .false.
    exchange_time = 0
    read (lines, nml=problem, iostat=stat, iomsg=message)
    if (stat /= 0) call halt(path//': &problem: '//message)
    if (deck == '' .or. .not. end_time > 0) call halt(path//': &problem needs a deck and an end_time above 0')
    if (.not. (cfl > 0 .and. cfl <= 1)) call halt(path//': &problem: cfl must lie between 0 and 1')
    if (.not. exchange_time >= 0) call halt(path//': &problem: exchange_time must be at least 0')
    if (deck(1:1) /= '/') deck = path(:index(path, '/', back=.true.))//deck
    setup = problem_t(title, deck, zones, end_time, cfl, q_linear, q_quadratic, warm, left, right, &
                      two_temperatures, exchange_time)
    allocate (setup%regions(0))
    do i = 1, size(lines)
      message = adjustl(lines(i))
      if (message(:7) == '&region' .or. message(:7) == '&REGION') call add_region(path, lines, i, setup%regions)
    end do
    if (size(setup%regions) == 0) call halt(path//': there is no &region; start a line with one')
  end subroutine

  subroutine add_region(path, lines, line, regions)
    character(len=*), intent(in) :: path, lines(:)
    integer, intent(in) :: line
    type(region_t), allocatable, intent(inout) :: regions(:)
    type(region_t), allocatable :: longer(:)
    character(len=text_length) :: material, message, place
    real(dp) :: length, share, u, rho, p, T, e, y(most_components), y_end(most_components)
    integer :: stat, n
    namelist /region/ material, length, share, u, rho, p, T, e, y, y_end

    material = ''
    length = 0
    share = unset
    u = 0
    rho = unset
    p = unset
    T = unset
    e = unset
    y = unset
    y_end = unset
    write (place, '(2a,i0,a)') path, ':', line, ': &region'
    read (lines(line:), nml=region, iostat=stat, iomsg=message)
    if (stat /= 0) call halt(trim(place)//': '//message)
    if (.not. is_set(share)) share = length
    if (material == '' .or. .not. (length > 0 .and. share > 0)) then
      call halt(trim(place)//' needs a material, and a length and share above 0')
    end if
    if (count(is_set([rho, p, T, e])) /= 2) call halt(trim(place)//' needs two of rho, p, T and e')
    if (.not. is_set(y_end(1))) y_end = y
    n = count(is_set(y))
    if (count(is_set(y_end)) /= n) call halt(trim(place)//': y and y_end differ in length')
    allocate (longer(size(regions) + 1))
    longer(:size(regions)) = regions
    longer(size(longer)) = region_t(material, length, share, u, rho, p, T, e, y(:n), y_end(:n))
    call move_alloc(longer, regions)
  end subroutine

end module
