!> A law p(rho, e) as a hydrocode has it, which eosmix completes with a temperature and an entropy:
!> p = c0**2 (rho - rho0) + gamma rho e.
module linear_solid
  use, intrinsic :: iso_c_binding
  use eosmix_plugin
  implicit none

  type, extends(eosmix_law) :: solid_t
    real(c_double) :: c0, gamma
  contains
    procedure :: pressure
  end type

contains

  ! Recursive, so that no compiler keeps its locals where threads would share them.
  recursive real(c_double) function pressure(self, rho, e)
    class(solid_t), intent(in) :: self
    real(c_double), intent(in) :: rho, e
    pressure = self%c0**2*(rho - self%rho0) + self%gamma*rho*e
  end function

  subroutine make(setup, law)
    type(eosmix_setup), intent(in) :: setup
    class(eosmix_law), allocatable, intent(out) :: law
    type(solid_t) :: solid
    solid%rho0 = eosmix_number(setup, 'rho0')
    solid%T0 = eosmix_number(setup, 'T0')
    solid%cv = eosmix_number(setup, 'cv')
    solid%c0 = eosmix_number(setup, 'c0')
    solid%gamma = eosmix_number(setup, 'gamma')
    if (solid%c0 <= 0) then
      call eosmix_fail(setup, 'c0', 'must be greater than 0')
    else
      allocate (law, source=solid)
    end if
  end subroutine

  type(c_ptr) function eosmix_plugin_entry() bind(c, name='eosmix_plugin_entry')
    eosmix_plugin_entry = eosmix_law_plugin( &
                          'linear_solid', 'p = c0^2 (rho - rho0) + gamma rho e', &
                          [eosmix_key('rho0', 'the density at rest', unit='kg/m3'), &
                           eosmix_key('T0', 'the temperature there', unit='K', default='298.15'), &
                           eosmix_key('cv', 'the heat capacity', unit='J/(kg K)'), &
                           eosmix_key('c0', 'the sound speed at rest', unit='m/s'), &
                           eosmix_key('gamma', 'the Gruneisen coefficient')], make)
  end function

end module
