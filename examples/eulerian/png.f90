!> Writes a PNG file (RFC 2083) with no library, and so with no compression.
module png
  use, intrinsic :: iso_fortran_env, only: int64
  use ranks, only: halt
  implicit none
  private
  public :: write_png

contains

  !> `pixels` is (red green blue, from the left, from the top), each from 0 to 255.
  subroutine write_png(path, pixels)
    character(len=*), intent(in) :: path
    integer, intent(in) :: pixels(:, :, :)
    integer, parameter :: signature(8) = [137, 80, 78, 71, 13, 10, 26, 10], rgb_of_8_bits(5) = [8, 2, 0, 0, 0]
    character(len=1024) :: message
    integer :: unit, stat
    open (newunit=unit, file=path, access='stream', action='write', status='replace', iostat=stat, iomsg=message)
    if (stat == 0) write (unit, iostat=stat, iomsg=message) char(signature), &
      char(chunk('IHDR', [word(size(pixels, 2, int64)), word(size(pixels, 3, int64)), rgb_of_8_bits])), &
      char(chunk('IDAT', zlib_stream(pixels))), char(chunk('IEND', [integer ::]))
    if (stat /= 0) call halt(message)
    close (unit)
  end subroutine

  pure function word(n)
    integer(int64), intent(in) :: n
    integer :: word(4)
    word = int(ibits(n, [24, 16, 8, 0], 8))
  end function

  pure function chunk(name, bytes)
    character(len=4), intent(in) :: name
    integer, intent(in) :: bytes(:)
    integer, allocatable :: chunk(:)
    integer(int64), parameter :: ones = int(z'FFFFFFFF', int64), polynomial = int(z'EDB88320', int64)
    integer(int64) :: crc
    integer :: i, bit
    allocate (chunk(size(bytes) + 12))
    chunk(:8) = [word(size(bytes, kind=int64)), (iachar(name(i:i)), i=1, 4)]
    chunk(9:size(bytes) + 8) = bytes
    crc = ones
    do i = 5, size(bytes) + 8
      crc = ieor(crc, int(chunk(i), int64))
      do bit = 1, 8
        crc = ieor(shiftr(crc, 1), merge(polynomial, 0_int64, btest(crc, 0)))
      end do
    end do
    chunk(size(bytes) + 9:) = word(ieor(crc, ones))
  end function

  !> One stored block for each line of pixels, and then Adler's checksum.
  pure function zlib_stream(pixels) result(bytes)
    integer, intent(in) :: pixels(:, :, :)
    integer, allocatable :: bytes(:)
    integer :: line(3*size(pixels, 2) + 1), length(2), i, j, at
    integer(int64) :: low, high
    allocate (bytes(size(pixels, 3)*(size(line) + 5) + 6))
    bytes(:2) = [120, 1]
    length = [mod(size(line), 256), size(line)/256]
    low = 1
    high = 0
    do j = 1, size(pixels, 3)
      line = [0, pixels(:, :, j)]
      at = 2 + (j - 1)*(size(line) + 5)
      bytes(at + 1:at + 5 + size(line)) = [merge(1, 0, j == size(pixels, 3)), length, 255 - length, line]
      do i = 1, size(line)
        low = mod(low + line(i), 65521_int64)
        high = mod(high + low, 65521_int64)
      end do
    end do
    bytes(size(bytes) - 3:) = word(high*65536 + low)
  end function

end module
