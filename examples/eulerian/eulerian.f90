!> A two-dimensional Eulerian code, in which zones mix.
program eulerian
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use command_line
  use eos_calls
  use eosmix, only: eosmix_extrapolated, eosmix_unstable
  use fields
  use picture
  use png
  use problem_file
  use ranks
  use scheme
  use vtk
  implicit none

  call start_ranks()
  call run()
  call stop_ranks()

contains

  subroutine run()
    character(len=:), allocatable :: output
    type(problem_t) :: setup
    type(fields_t) :: f
    call read_command_line(setup, output)
    call open_mixture(setup)
    call lay_out(setup, mixture%component_count(), f)
    call set_initial_state(setup, f)
    call update_primitives(f)
    call march(setup, f)
    call write_results(setup, f, output)
    call mixture%close()
  end subroutine

  subroutine read_command_line(setup, output)
    type(problem_t), intent(out) :: setup
    character(len=:), allocatable, intent(out) :: output
    character(len=*), parameter :: usage = 'usage: eosmix-eulerian PROBLEM.nml [--columns N] [--deck FILE] [--output PREFIX]'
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
      case ('--columns')
        read (value, '(i20)', iostat=stat) setup%columns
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

  subroutine march(setup, f)
    type(problem_t), intent(in) :: setup
    type(fields_t), intent(inout) :: f
    integer, parameter :: reports = 10
    real(dp) :: time, dt
    integer :: step, reported
    if (my_rank == 0) print '(a,/,a10,2a12)', trim(setup%title), 'step', 'time, s', 'dt, s'
    time = 0
    step = 0
    reported = 0
    dt = stable_step(f, setup%cfl)/10  ! an initial jump has not set anything moving yet
    do while (time < setup%end_time)
      dt = min(1.2_dp*dt, stable_step(f, setup%cfl))
      if (dt < 1e-9_dp*setup%end_time) call halt('the time step has collapsed')
      call advance(f, min(dt, setup%end_time - time))
      time = time + dt
      step = step + 1
      if (time < setup%end_time*((reported + 1.0_dp)/reports)) cycle
      reported = reported + 1
      if (my_rank == 0) print '(i10,2es12.3)', step, min(time, setup%end_time), dt
    end do
    if (my_rank /= 0) return
    print '(a,f0.1,a,i0,a)', 'EOS cost: ', 1e9_dp*eos_seconds/real(eos_zones, dp), ' ns a zone, over ', eos_zones, ' evaluations'
  end subroutine

  subroutine write_results(setup, f, output)
    type(problem_t), intent(in) :: setup
    type(fields_t), intent(in) :: f
    character(len=*), intent(in) :: output
    type(snapshot_t) :: snapshot
    call take_snapshot(f, snapshot)
    if (my_rank /= 0) return
    associate (status => nint(snapshot%values(row_status, :, :)), &
               alpha => snapshot%values(first_alpha:row_status + f%components, :, :))
      print '(4(i0,a))', size(status), ' zones end: ', count(maxval(alpha, dim=1) < 0.999_dp), ' mixed, ', &
        count(status == eosmix_extrapolated), ' extrapolated, ', count(status == eosmix_unstable), ' unstable'
    end associate
    call write_vtk(output//'.vtk', trim(setup%title), snapshot)
    call write_png(output//'.png', draw(snapshot))
    print '(3a,/,3a)', 'fields: ', output, '.vtk', 'picture: ', output, '.png'
  end subroutine

end program
