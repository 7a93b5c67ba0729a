!> A one-dimensional Lagrangian hydrocode with a composition in each zone.
program hydro
  use, intrinsic :: iso_fortran_env, only: dp => real64, int64
  use command_line
  use eos_calls
  use eosmix, only: eosmix_extrapolated, eosmix_unstable
  use lagrange
  use mesh
  use problem_file
  use profiles
  use ranks
  use svg_plot
  implicit none

  call start_ranks()
  call run()
  call stop_ranks()

contains

  subroutine run()
    character(len=:), allocatable :: output
    type(problem_t) :: setup
    type(mesh_t) :: grid
    integer :: width
    call read_command_line(setup, output)
    call open_materials(setup, grid, width)
    call lay_out(setup, width, grid)
    call set_initial_state(setup, grid)
    call update_pressure(grid, .false.)
    call start_motion(setup, grid)
    call march(setup, grid)
    call write_results(setup, grid, output)
    call close_materials(grid)
  end subroutine

  subroutine read_command_line(setup, output)
    type(problem_t), intent(out) :: setup
    character(len=:), allocatable, intent(out) :: output
    character(len=*), parameter :: usage = 'usage: eosmix-hydro PROBLEM.nml [--zones N] [--deck FILE] [--output PREFIX]'
    character(len=:), allocatable :: path, value
    integer :: i, stat
    path = argument(1)
    if (mod(command_argument_count(), 2) /= 1 .or. index(path, '-') == 1) call halt(usage)
    call read_problem(path, setup)
    output = stem(path)
    do i = 2, command_argument_count(), 2
      value = argument(i + 1)
      stat = 0
      select case (argument(i))
      case ('--zones')
        read (value, '(i20)', iostat=stat) setup%zones
      case ('--deck')
        setup%deck = value
      case ('--output')
        output = value
      case default
        stat = 1
      end select
      if (stat /= 0) call halt(usage)
    end do
  end subroutine

  subroutine march(setup, grid)
    type(problem_t), intent(in) :: setup
    type(mesh_t), intent(inout) :: grid
    integer, parameter :: reports = 10
    real(dp) :: time, dt, initial, scale, energy, seconds
    integer(int64) :: start, finish, rate
    integer :: step, reported
    call total_energy(grid, initial, scale)
    if (my_rank == 0) print '(a,/,a10,2a12,a15)', trim(setup%title), 'step', 'time, s', 'dt, s', 'energy error'
    call system_clock(start, rate)
    time = 0
    step = 0
    reported = 0
    dt = stable_step(setup, grid)/100  ! an initial jump in pressure has not set anything moving yet
    do while (time < setup%end_time)
      dt = min(1.1_dp*dt, stable_step(setup, grid))
      if (dt < 1e-12_dp*setup%end_time) call halt('the time step has collapsed')
      call advance(setup, grid, min(dt, setup%end_time - time))
      time = time + dt
      step = step + 1
      if (time < setup%end_time*((reported + 1.0_dp)/reports)) cycle
      reported = reported + 1
      call total_energy(grid, energy, scale)
      if (my_rank == 0) print '(i10,2es12.3,es15.2)', step, min(time, setup%end_time), dt, (energy - initial)/scale
    end do
    call system_clock(finish)
    seconds = real(finish - start, dp)/real(rate, dp)
    if (my_rank /= 0) return
    print '(a,f0.1,a,i0,a)', 'EOS cost: ', 1e9_dp*eos_seconds/real(eos_zones, dp), ' ns a zone, over ', eos_zones, ' evaluations'
    print '(a,f0.1,a)', 'step cost: ', 1e9_dp*seconds/step/grid%n, ' ns a zone, with two evaluations'
  end subroutine

  !> On rank 0: the fluid's energy less the work of the ends, and the size of its terms.
  subroutine total_energy(grid, energy, scale)
    type(mesh_t), intent(in) :: grid
    real(dp), intent(out) :: energy, scale
    real(dp), allocatable :: terms(:, :)
    associate (n => grid%n, u => grid%u, mass => grid%mass(1:grid%n))
      allocate (terms, source=gathered(reshape([mass*grid%e, mass*(u(0:n - 1)**2 + u(1:n)**2)/4, -end_work], &
                                               [1, 2*n + 2])))
    end associate
    energy = sum(terms)
    scale = max(sum(abs(terms)), tiny(1.0_dp))
  end subroutine

  subroutine write_results(setup, grid, output)
    type(problem_t), intent(in) :: setup
    type(mesh_t), intent(in) :: grid
    character(len=*), intent(in) :: output
    type(profile_t) :: profile
    character(len=32) :: time
    integer :: flagged(2)
    flagged = nint(sum(gathered(reshape(real([count(grid%status == eosmix_extrapolated), &
                                              count(grid%status == eosmix_unstable)], dp), [2, 1])), dim=2))
    call collect(grid, profile)
    if (my_rank /= 0) return
    if (any(flagged > 0)) print '(2(i0,a))', flagged(1), ' zones end extrapolated, and ', flagged(2), ' unstable'
    write (time, '(a,es9.3,a)') ', at t = ', setup%end_time, ' s'
    call write_csv(output//'.csv', profile)
    call write_svg(output//'.svg', trim(setup%title)//trim(time), profile)
    print '(4a)', 'profiles: ', output, '.csv', new_line('a')//'plot: '//output//'.svg'
  end subroutine

end program
