!> The parallel machine, with one rank. ranks_mpi.f90 is the same module for many.
module ranks
  use, intrinsic :: iso_c_binding, only: c_int
  use, intrinsic :: iso_fortran_env, only: dp => real64, int8, error_unit
  use command_line, only: argument, stem
  implicit none
  private
  public :: start_ranks, stop_ranks, halt, least, exchange, exchange_rows, gathered, broadcast

  integer, public, protected :: my_rank, rank_count

contains

  subroutine start_ranks()
    my_rank = 0
    rank_count = 1
  end subroutine

  subroutine stop_ranks()
  end subroutine

  subroutine halt(message)
    character(len=*), intent(in) :: message
    interface  ! gfortran 11 has no quiet stop
      subroutine c_exit(status) bind(c, name='exit')
        import :: c_int
        implicit none
        integer(c_int), value, intent(in) :: status
      end subroutine
    end interface
    write (error_unit, '(2a)') stem(argument(0))//': ', trim(message)
    flush (error_unit)
    call c_exit(1_c_int)
  end subroutine

  real(dp) function least(x)
    real(dp), intent(in) :: x
    least = x
  end function

  subroutine exchange(x)
    real(dp), intent(inout) :: x(0:)
    associate (no_neighbours => x)
    end associate
  end subroutine

  subroutine exchange_rows(x)
    real(dp), intent(inout), contiguous :: x(:, :, -1:)
    associate (no_neighbours => x)
    end associate
  end subroutine

  function gathered(table)
    real(dp), intent(in) :: table(:, :)
    real(dp), allocatable :: gathered(:, :)
    gathered = table
  end function

  subroutine broadcast(bytes)
    integer(int8), intent(inout) :: bytes(:)
    associate (no_other_ranks => bytes)
    end associate
  end subroutine

end module
