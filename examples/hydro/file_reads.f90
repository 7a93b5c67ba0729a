!> Rank 0 alone opens files, and broadcasts what it reads: ten thousand ranks must not open one file.
module file_reads
  use, intrinsic :: iso_fortran_env, only: int8, int64
  use ranks
  implicit none
  private
  public :: read_for_all

contains

  !> An eosmix_reader. All ranks call it together.
  subroutine read_for_all(path, offset, buffer, file_size, stat)
    character(len=*), intent(in) :: path
    integer(int64), intent(in) :: offset
    integer(int8), intent(out) :: buffer(:)
    integer(int64), intent(out) :: file_size
    integer, intent(out) :: stat
    integer(int64) :: header(2)
    integer(int8) :: header_bytes(16)
    header = 0
    if (my_rank == 0) call read_from_disk(path, offset, buffer, header(1), header(2))
    header_bytes = transfer(header, header_bytes)
    call broadcast(header_bytes)
    header = transfer(header_bytes, header)
    file_size = header(1)
    stat = int(header(2))
    if (stat == 0) call broadcast(buffer(:min(size(buffer, kind=int64), file_size - offset)))
  end subroutine

  subroutine read_from_disk(path, offset, buffer, file_size, errno)
    character(len=*), intent(in) :: path
    integer(int64), intent(in) :: offset
    integer(int8), intent(out) :: buffer(:)
    integer(int64), intent(out) :: file_size, errno
    integer, parameter :: no_such_file = 2, input_error = 5
    integer :: unit, stat
    file_size = 0
    errno = no_such_file
    open (newunit=unit, file=path, access='stream', action='read', status='old', iostat=stat)
    if (stat /= 0) return
    inquire (unit, size=file_size)
    if (offset < file_size) then
      read (unit, pos=offset + 1, iostat=stat) buffer(:min(size(buffer, kind=int64), file_size - offset))
    end if
    errno = merge(0, input_error, stat == 0)
    close (unit)
  end subroutine

end module
