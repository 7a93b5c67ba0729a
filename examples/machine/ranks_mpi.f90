!> The parallel machine under MPI. Each rank holds a slab of zones, in the order of the ranks.
module ranks
  use, intrinsic :: ieee_exceptions
  use, intrinsic :: iso_fortran_env, only: dp => real64, int8, error_unit
  use command_line, only: argument, stem
  use mpi_f08
  implicit none
  private
  public :: start_ranks, stop_ranks, halt, least, exchange, exchange_rows, gathered, broadcast

  integer, public, protected :: my_rank, rank_count

contains

  subroutine start_ranks()
    type(ieee_status_type) :: traps
    integer :: provided
    call ieee_get_status(traps)  ! MPI's start-up is not free of floating-point exceptions
    call ieee_set_halting_mode(ieee_all, .false.)
    call MPI_Init_thread(MPI_THREAD_FUNNELED, provided)
    call ieee_set_status(traps)
    call MPI_Comm_rank(MPI_COMM_WORLD, my_rank)
    call MPI_Comm_size(MPI_COMM_WORLD, rank_count)
  end subroutine

  subroutine stop_ranks()
    call MPI_Finalize()
  end subroutine

  !> Ends the run on all ranks.
  subroutine halt(message)
    character(len=*), intent(in) :: message
    write (error_unit, '(2a)') stem(argument(0))//': ', trim(message)
    call MPI_Abort(MPI_COMM_WORLD, 1)
  end subroutine

  !> The least x of any rank.
  real(dp) function least(x)
    real(dp), intent(in) :: x
    real(dp) :: minimum
    call MPI_Allreduce(x, minimum, 1, MPI_DOUBLE_PRECISION, MPI_MIN, MPI_COMM_WORLD)
    least = minimum
  end function

  !> Fills the ghost zones at both ends of x from the neighbouring ranks, where there are any.
  subroutine exchange(x)
    real(dp), intent(inout) :: x(0:)
    integer :: left, right, n
    n = ubound(x, 1) - 1
    left = merge(my_rank - 1, MPI_PROC_NULL, my_rank > 0)
    right = merge(my_rank + 1, MPI_PROC_NULL, my_rank < rank_count - 1)
    call shift(n, right, 0, left)
    call shift(1, left, n + 1, right)
  contains
    subroutine shift(sent, to, received, from)
      integer, intent(in) :: sent, to, received, from
      call MPI_Sendrecv(x(sent), 1, MPI_DOUBLE_PRECISION, to, 0, x(received), 1, &
                        MPI_DOUBLE_PRECISION, from, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE)
    end subroutine
  end subroutine

  !> Likewise the two ghost rows at each end of a field's last dimension.
  subroutine exchange_rows(x)
    real(dp), intent(inout), contiguous :: x(:, :, -1:)
    integer :: below, above, n
    n = ubound(x, 3) - 2
    below = merge(my_rank - 1, MPI_PROC_NULL, my_rank > 0)
    above = merge(my_rank + 1, MPI_PROC_NULL, my_rank < rank_count - 1)
    call shift(n - 1, above, -1, below)
    call shift(1, below, n + 1, above)
  contains
    subroutine shift(sent, to, received, from)
      integer, intent(in) :: sent, to, received, from
      call MPI_Sendrecv(x(:, :, sent:sent + 1), 2*size(x(:, :, 1)), MPI_DOUBLE_PRECISION, to, 0, &
                        x(:, :, received:received + 1), 2*size(x(:, :, 1)), MPI_DOUBLE_PRECISION, from, 0, &
                        MPI_COMM_WORLD, MPI_STATUS_IGNORE)
    end subroutine
  end subroutine

  !> All ranks' columns side by side on rank 0, and none elsewhere.
  function gathered(table)
    real(dp), intent(in), contiguous :: table(:, :)
    real(dp), allocatable :: gathered(:, :)
    integer :: counts(rank_count), starts(rank_count), r
    counts = 0
    call MPI_Gather(size(table), 1, MPI_INTEGER, counts, 1, MPI_INTEGER, 0, MPI_COMM_WORLD)
    starts(1) = 0
    do r = 2, rank_count
      starts(r) = starts(r - 1) + counts(r - 1)
    end do
    allocate (gathered(size(table, 1), sum(counts)/size(table, 1)))
    call MPI_Gatherv(table, size(table), MPI_DOUBLE_PRECISION, gathered, counts, starts, &
                     MPI_DOUBLE_PRECISION, 0, MPI_COMM_WORLD)
  end function

  !> From rank 0 to the others.
  subroutine broadcast(bytes)
    integer(int8), intent(inout), contiguous :: bytes(:)
    call MPI_Bcast(bytes, size(bytes), MPI_BYTE, 0, MPI_COMM_WORLD)
  end subroutine

end module
