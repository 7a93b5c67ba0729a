!> What both example codes take from their command lines.
module command_line
  implicit none
  private
  public :: argument, stem

contains

  function argument(i)
    integer, intent(in) :: i
    character(len=:), allocatable :: argument
    integer :: length
    call get_command_argument(i, length=length)
    allocate (character(len=length) :: argument)
    if (length > 0) call get_command_argument(i, argument)
  end function

  !> A file's name, without its folder and its extension.
  function stem(path)
    character(len=*), intent(in) :: path
    character(len=:), allocatable :: stem
    stem = path(index(path, '/', back=.true.) + 1:)
    if (index(stem, '.') > 1) stem = stem(:index(stem, '.', back=.true.) - 1)
  end function

end module
