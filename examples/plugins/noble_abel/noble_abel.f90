!> The Noble-Abel gas, p (1/rho - b) = R T, with a constant cv.
module noble_abel
  use, intrinsic :: iso_c_binding
  use eosmix_plugin
  implicit none

  type :: gas_t
    real(c_double) :: r, cv, b
  end type

contains

  type(c_ptr) function create(setup, properties) bind(c)
    type(eosmix_setup), intent(in) :: setup
    type(eosmix_properties), intent(inout) :: properties
    type(gas_t), pointer :: gas
    real(c_double) :: gamma, cv, b
    gamma = eosmix_number(setup, 'gamma')
    cv = eosmix_number(setup, 'cv')
    b = eosmix_number(setup, 'covolume')
    create = c_null_ptr
    if (gamma <= 1) then
      call eosmix_fail(setup, 'gamma', 'must be greater than 1')
    else if (cv <= 0) then
      call eosmix_fail(setup, 'cv', 'must be greater than 0')
    else if (b < 0) then
      call eosmix_fail(setup, 'covolume', 'must not be negative')
    else
      allocate (gas, source=gas_t((gamma - 1)*cv, cv, b))
      if (b > 0) properties%density_max = 0.99_c_double/b
      properties%flags = eosmix_single_branch
      create = c_loc(gas)
    end if
  end function

  subroutine destroy(instance) bind(c)
    type(c_ptr), value, intent(in) :: instance
    type(gas_t), pointer :: gas
    call c_f_pointer(instance, gas)
    deallocate (gas)
  end subroutine

  ! Recursive, so that no compiler keeps its locals where threads would share them.
  recursive integer(c_int32_t) function evaluate(instance, block) bind(c)
    type(c_ptr), value, intent(in) :: instance
    type(eosmix_block), intent(in) :: block
    type(gas_t), pointer :: gas
    type(eosmix_zones) :: z
    real(c_double) :: room
    integer :: i
    call c_f_pointer(instance, gas)
    z = eosmix_zones_of(block)
    do i = 1, size(z%rho)
      room = 1 - gas%b*z%rho(i)
      if (room <= 0) then
        call eosmix_report(block, i, eosmix_out_of_range, 'the density is 1/covolume or more')
        cycle
      end if
      z%dp_dT(i) = gas%r*z%rho(i)/room
      z%dp_drho(i) = gas%r*z%T(i)/room**2
      z%de_dT(i) = gas%cv
      z%de_drho(i) = 0
      z%p(i) = z%dp_dT(i)*z%T(i)
      z%e(i) = gas%cv*z%T(i)
      z%s(i) = gas%cv*log(z%T(i)) + gas%r*log(room/z%rho(i))
    end do
    evaluate = 0
  end function

  type(c_ptr) function eosmix_plugin_entry() bind(c, name='eosmix_plugin_entry')
    eosmix_plugin_entry = eosmix_model_plugin( &
                          'noble_abel', 'a gas of molecules with a volume', &
                          [eosmix_key('gamma', 'cp/cv, above 1'), &
                           eosmix_key('cv', 'the heat capacity', unit='J/(kg K)'), &
                           eosmix_key('covolume', 'the least specific volume, b', unit='m3/kg', default='0')], &
                          create, destroy, evaluate)
  end function

end module
