!> A snapshot in VTK's legacy text format, which ParaView and VisIt read.
module vtk
  use fields, only: snapshot_t
  use ranks, only: halt
  implicit none
  private
  public :: write_vtk

contains

  subroutine write_vtk(path, title, snapshot)
    character(len=*), intent(in) :: path, title
    type(snapshot_t), intent(in) :: snapshot
    character(len=1024) :: message
    integer :: unit, stat, n
    open (newunit=unit, file=path, action='write', status='replace', iostat=stat, iomsg=message)
    if (stat /= 0) call halt(message)
    associate (nx => size(snapshot%values, 2), ny => size(snapshot%values, 3))
      write (unit, '(a)') '# vtk DataFile Version 3.0', title(:min(len(title), 255)), 'ASCII', 'DATASET STRUCTURED_POINTS'
      write (unit, '(a,2(i0,1x),a)') 'DIMENSIONS ', nx + 1, ny + 1, '1'
      write (unit, '(a,/,a,3es25.16e3)') 'ORIGIN 0 0 0', 'SPACING', spread(snapshot%dx, 1, 3)
      write (unit, '(a,i0)') 'CELL_DATA ', nx*ny
    end associate
    do n = 1, size(snapshot%names)
      write (unit, '(3a,/,a)') 'SCALARS ', trim(snapshot%names(n)), ' double 1', 'LOOKUP_TABLE default'
      ! Readers stumble on subnormal numbers.
      associate (values => snapshot%values(n, :, :))
        write (unit, '(es24.16e3)', iostat=stat, iomsg=message) merge(values, 0*values, abs(values) >= tiny(values))
      end associate
      if (stat /= 0) call halt(path//': '//message)
    end do
    close (unit)
  end subroutine

end module
