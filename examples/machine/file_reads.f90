!> Rank 0 alone opens files, and broadcasts what it reads: ten thousand ranks must not open one file.
module file_reads
  use, intrinsic :: iso_fortran_env, only: int8, int64
  use ranks
  implicit none
  private
  public :: read_for_all, read_lines

  integer, parameter, public :: text_length = 1024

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

  !> A small text file, on all ranks.
  subroutine read_lines(path, lines)
    character(len=*), intent(in) :: path
    character(len=text_length), allocatable, intent(out) :: lines(:)
    integer(int8), parameter :: line_feed = 10, carriage_return = 13
    integer(int8), allocatable :: bytes(:)
    integer(int64) :: file_size
    integer :: stat, i, line, column
    allocate (bytes(2**20))
    call read_for_all(path, 0_int64, bytes, file_size, stat)
    if (stat /= 0) call halt(path//': cannot read it')
    if (file_size > size(bytes)) call halt(path//': it is too large for a problem file')
    allocate (lines(count(bytes(:file_size) == line_feed) + 1))
    lines = ''
    line = 1
    column = 0
    do i = 1, int(file_size)
      column = column + 1
      if (bytes(i) == line_feed) then
        line = line + 1
        column = 0
      else if (column > text_length) then
        call halt(path//': a line is longer than 1024 characters')
      else if (bytes(i) /= carriage_return) then
        lines(line)(column:column) = transfer(bytes(i), 'a')
      end if
    end do
  end subroutine

end module
