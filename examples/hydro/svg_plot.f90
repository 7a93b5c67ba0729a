!> The profiles as one SVG picture of six panels.
module svg_plot
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use profiles
  implicit none
  private
  public :: write_svg

  integer, parameter :: panel_width = 300, panel_height = 200, pitch_x = 380, pitch_y = 280
  ! Okabe and Ito's colours, which colour-blind readers can tell apart.
  character(len=7), parameter :: colours(6) = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#000000']
  character(len=*), parameter :: text_format = '(a,f0.1,a,f0.1,5a)'

  type :: axis_t
    real(dp) :: low, high, tick
    real(dp) :: start, extent  ! on the page
  end type

contains

  subroutine write_svg(path, title, profile)
    character(len=*), intent(in) :: path, title
    type(profile_t), intent(in) :: profile
    character(len=*), parameter :: labels(5) = [character(len=18) :: 'density, kg/m3', 'velocity, m/s', &
                                                'pressure, Pa', 'temperature, K', 'sound speed, m/s']
    integer :: unit, k
    unit = create(path)
    write (unit, '(a)') '<svg xmlns="http://www.w3.org/2000/svg" width="1170" height="620" '// &
      'font-family="sans-serif" font-size="12">', '<rect width="1170" height="620" fill="white"/>'
    call put_text(unit, 585.0_dp, 28.0_dp, 'text-anchor="middle" font-size="17"', title)
    associate (x => profile%values(1, :))
      do k = 1, size(labels)
        if (k == 4 .and. size(profile%T_electron) > 0) then
          call draw_panel(unit, k, trim(labels(k)), x, &
                          reshape([profile%values(5, :), profile%T_electron], [2, size(x)], order=[2, 1]), &
                          ['ions     ', 'electrons'])
        else
          call draw_panel(unit, k, trim(labels(k)), x, profile%values(k + 1:k + 1, :), [''])
        end if
      end do
      if (size(profile%components) > 0) then
        call draw_panel(unit, 6, 'mass fractions', x, profile%values(size(state_names) + 1:, :), profile%components)
      end if
    end associate
    write (unit, '(a)') '</svg>'
    close (unit)
  end subroutine

  subroutine draw_panel(unit, place, label, x, curves, names)
    integer, intent(in) :: unit, place
    character(len=*), intent(in) :: label, names(:)
    real(dp), intent(in) :: x(:), curves(:, :)
    type(axis_t) :: across, up
    integer :: k, i
    across = axis_for(minval(x), maxval(x), 80 + mod(place - 1, 3)*pitch_x, panel_width)
    up = axis_for(minval(curves), maxval(curves), 70 + panel_height + (place - 1)/3*pitch_y, -panel_height)
    call put_text(unit, across%start, up%start + up%extent - 10, 'font-size="14"', label)
    call put_text(unit, across%start + across%extent/2, up%start + 34, 'text-anchor="middle"', 'x, m')
    do i = nint(across%low/across%tick), nint(across%high/across%tick)
      call put_line(unit, on_page(across, i*across%tick), up%start, 'v', up%extent)
      call put_text(unit, on_page(across, i*across%tick), up%start + 16, 'text-anchor="middle"', number(i*across%tick))
    end do
    do i = nint(up%low/up%tick), nint(up%high/up%tick)
      call put_line(unit, across%start, on_page(up, i*up%tick), 'h', across%extent)
      call put_text(unit, across%start - 6, on_page(up, i*up%tick) + 4, 'text-anchor="end"', number(i*up%tick))
    end do
    do k = 1, size(curves, 1)
      associate (colour => colours(mod(k - 1, size(colours)) + 1))
        write (unit, '(3a)') '<polyline fill="none" stroke-width="1.6" stroke="', colour, '" points="'
        write (unit, '(8(f0.1,",",f0.1,:,1x))') (on_page(across, x(i)), on_page(up, curves(k, i)), i=1, size(x))
        write (unit, '(a)') '"/>'
        call put_text(unit, across%start + 8, up%start + up%extent + 50 + 16*k, 'fill="'//colour//'"', trim(names(k)))
      end associate
    end do
  end subroutine

  !> An axis that ends on round numbers.
  type(axis_t) function axis_for(low, high, start, extent) result(axis)
    real(dp), intent(in) :: low, high
    integer, intent(in) :: start, extent
    real(dp) :: span, decade
    span = max(high - low, 1e-3_dp*abs(high), 1e-30_dp)
    decade = 10.0_dp**floor(log10(span/2))
    axis%tick = decade*merge(0.5_dp, merge(1.0_dp, merge(2.0_dp, 5.0_dp, span < 12*decade), span < 6*decade), &
                             span < 3*decade)
    axis%low = floor(low/axis%tick + 0.02_dp)*axis%tick
    axis%high = max(ceiling(high/axis%tick - 0.02_dp)*axis%tick, axis%low + axis%tick)
    axis%start = start
    axis%extent = extent
  end function

  real(dp) function on_page(axis, value)
    type(axis_t), intent(in) :: axis
    real(dp), intent(in) :: value
    on_page = axis%start + axis%extent*(value - axis%low)/(axis%high - axis%low)
  end function

  !> 1500, 0.25 or 2.5e9.
  function number(value) result(text)
    real(dp), intent(in) :: value
    character(len=:), allocatable :: text
    character(len=24) :: digits
    integer :: power
    power = 0
    if (abs(value) > 0) power = floor(log10(abs(value)) + 1e-9_dp)
    if (power > -3 .and. power < 5) power = 0
    write (digits, '(f24.5)') value/10.0_dp**power
    text = trim(adjustl(digits))
    text = text(:verify(text, '0', back=.true.))
    if (text(len(text):) == '.') text = text(:len(text) - 1)
    write (digits, '(a,i0)') 'e', power
    if (power /= 0) text = text//trim(digits)
  end function

  subroutine put_line(unit, x, y, direction, length)
    integer, intent(in) :: unit
    real(dp), intent(in) :: x, y, length
    character, intent(in) :: direction
    write (unit, '(a,f0.1,1x,f0.1,a,f0.1,a)') '<path stroke="#ddd" d="M', x, y, direction, length, '"/>'
  end subroutine

  subroutine put_text(unit, x, y, style, text)
    integer, intent(in) :: unit
    real(dp), intent(in) :: x, y
    character(len=*), intent(in) :: style, text
    if (text /= '') write (unit, text_format) '<text x="', x, '" y="', y, '" '//style//'>', escaped(text), '</text>'
  end subroutine

  !> Users' text stays text: markup is escaped, and a byte that is not UTF-8 is taken as Latin-1.
  function escaped(text)
    character(len=*), intent(in) :: text
    character(len=:), allocatable :: escaped
    character(len=8) :: entity
    integer :: i, j, code, length
    escaped = ''
    i = 1
    do while (i <= len(text))
      code = ichar(text(i:i))
      length = 1 + count(code >= [194, 224, 240])
      if (code > 244 .or. i + length - 1 > len(text)) length = 1
      if (any([(ichar(text(j:j))/64 /= 2, j=i + 1, i + length - 1)])) length = 1
      write (entity, '(a,i0,a)') '&#', max(code, 32), ';'
      if (length == 1 .and. (code < 32 .or. code > 126 .or. scan(text(i:i), '<>&') > 0)) then
        escaped = escaped//trim(entity)
      else
        escaped = escaped//text(i:i + length - 1)
      end if
      i = i + length
    end do
  end function

end module
