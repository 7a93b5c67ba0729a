!> Calls every public procedure of module eosmix. The twin of runtime/calls.cpp.
module module_test_cases
  use, intrinsic :: iso_fortran_env, only: int8, int64
  use eosmix
  implicit none
  integer, parameter :: dp = eosmix_real
  integer :: passed = 0, failed = 0
  character(len=400) :: logged = ''

contains

  subroutine check(holds, claim)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: claim
    if (holds) then
      passed = passed + 1
    else
      failed = failed + 1
      print '(2a)', 'FAILED: ', claim
    end if
  end subroutine

  elemental logical function near(x, expected)
    real(dp), intent(in) :: x, expected
    near = abs(x - expected) <= 1e-11_dp*abs(expected)
  end function

  subroutine remember(level, message)
    integer, intent(in) :: level
    character(len=*), intent(in) :: message
    if (level == eosmix_log_warning) logged = message
  end subroutine

  subroutine serve_deck(path, offset, buffer, file_size, stat)
    character(len=*), intent(in) :: path
    integer(int64), intent(in) :: offset
    integer(int8), intent(out) :: buffer(:)
    integer(int64), intent(out) :: file_size
    integer, intent(out) :: stat
    character(len=*), parameter :: deck = 'materials.served = {model = "stiffened_gas", gamma = 2, cv = 1}'
    stat = merge(0, 2, path == 'served.toml' .and. offset == 0)
    file_size = len(deck)
    buffer(:len(deck)) = transfer(deck, buffer)
  end subroutine

  subroutine decks_and_errors()
    type(eosmix_deck) :: deck
    type(eosmix_material) :: gas
    character(len=300) :: message
    real(dp) :: p, densities(2), temperatures(2)
    integer :: stat, status

    call deck%open('none.toml', stat=stat, errmsg=message)
    call check(stat == eosmix_error_deck .and. index(message, 'none.toml') > 0, 'a missing deck is an error')
    call gas%open(deck, 'air', stat, message)
    call check(stat == eosmix_error_argument, 'a deck that is not open is refused')
    call gas%evaluate(1.0_dp, 1.0_dp, p=p, status=status, stat=stat)
    call check(stat < 0 .and. status == eosmix_invalid_input, 'a material that is not open is refused')

    call eosmix_log_to(remember, eosmix_log_warning)
    call eosmix_log_rank(3)
    do stat = 1, 2
      call deck%open_text([character(len=40) :: 'plugin_path = ["absent"]', '[materials.gas]', &
                           'model = "stiffened_gas"', 'gamma = 1.5', 'cv = 1000'], &
                          units='cgs   ', temperature_unit='eV ', directory='somewhere  ')
    end do
    call check(index(logged, '[rank 3] ') == 1 .and. index(logged, 'somewhere/absent') > 0, 'the logger is called')
    call eosmix_log_flush()
    call check(index(logged, '2 times') > 0, 'repeats are counted')
    call eosmix_log_to()

    call gas%open(deck, 'gas      ')
    call deck%close(stat)
    call gas%evaluate(rho_in=2.0_dp, T_in=1.0_dp, p=p, status=status)
    call check(stat == 0 .and. near(p, 1e7_dp*11604.518121550082_dp), 'units and padded strings are taken')
    call gas%valid_range(densities, temperatures)
    call check(densities(1) == 0 .and. temperatures(2) > 1e300_dp, 'an ideal gas has no limits')
    call check(gas%component_count() == 0, 'a model has no components')

    call deck%open('served.toml', reader=serve_deck, stat=stat)
    call gas%open(deck, 'served', stat)
    call check(stat == 0, 'a reader serves the deck')
    call gas%close(stat, message)
    call gas%close()
    call deck%close()
    call check(eosmix_status_name(eosmix_no_solution) == 'no_solution', 'statuses have names')
    call check(scan(eosmix_version(), '.') == 2, 'there is a version')
  end subroutine

  subroutine arrays_of_zones(mix)
    type(eosmix_material), intent(in) :: mix
    integer, parameter :: n = 9
    real(dp), dimension(n) :: p0, T0, rho, e, p, T, c, s
    real(dp) :: y(2, n), alpha(2, n), rho_k(n, 2), one_c
    integer :: status(n), iterations(n), stat, i
    character(len=100) :: message, reasons(n)

    p0 = [(1e5_dp*2**i, i=1, n)]
    T0 = [(300.0_dp + 10*i, i=1, n)]
    y(2, :) = [(0.01_dp*i, i=1, n)]
    y(1, :) = 1 - y(2, :)
    call mix%evaluate(p_in=p0, T_in=T0, y=y, rho=rho, e=e, s=s, status=status)
    call check(all(near(1/rho, T0*(y(1, :)*2691/(p0 + 8.5e8_dp) + y(2, :)*288.2_dp/p0))), '(p, T) gives eq. 60')

    p = -1
    status = -1
    call mix%evaluate(rho(1:n:2), e(1:n:2), y(:, 1:n:2), p=p(1:n:2), status=status(1:n:2), stat=stat)
    call check(all(near(p(1:n:2), p0(1:n:2))) .and. all(p(2:n:2) == -1), 'sections are used in place')
    call check(stat == 0 .and. all(status(1:n:2) == eosmix_ok), 'each zone of a section has its status')
    call mix%evaluate(rho(1:0), e(1:0), y(:, 1:0), p=p(1:0), status=status(1:0), stat=stat)
    call check(stat == 0, 'no zones are no error')

    T = 1e9_dp
    rho_k = -1
    iterations = 0
    call mix%evaluate(rho_in=rho, s_in=s, y=transpose(y), T=T, rho_k=rho_k, iterations=iterations, warm=.true., &
                      zones_first=.true., status=status)
    call check(all(near(T, T0)) .and. all(near(rho_k(:, 2), p0/288.2_dp/T0)), '(nzone, ncomp) and bad guesses work')
    call check(all(iterations > 0), 'iterations are counted')
    call mix%evaluate(partial_rho=y*spread(rho, 1, 2), rho_e_in=rho*e, p=p, alpha=alpha, status=status)
    call check(all(near(p, p0)) .and. all(near(sum(alpha, 1), 1.0_dp)), 'conserved variables work')

    call mix%evaluate(rho, e, y, c=c, status=status)
    call mix%evaluate(rho(4), e(4), y(:, 4), c=one_c, status=status(4))
    call check(one_c == c(4), 'one zone has the bits that it has among many')

    rho(3) = -1
    p = 0
    call mix%evaluate(rho, e, y, p=p, status=status, reason=reasons, stat=stat, errmsg=message)
    call check(stat == eosmix_invalid_input .and. count(status /= eosmix_ok) == 1 .and. p(3) == 0, 'one zone fails')
    call check(index(message, 'zone 3: invalid_input: the density') == 1, 'the message counts from 1')
    call check(count(reasons /= '') == 1 .and. reasons(3) /= '', 'the failed zone has a reason')
    call mix%evaluate(rho, e(2:), y, p=p, status=status, stat=stat, errmsg=message)
    call check(stat == eosmix_error_argument .and. index(message, 'e_in') > 0, 'a wrong shape is named')
  end subroutine

  subroutine fields_of_zones(mix)
    type(eosmix_material), intent(in) :: mix
    real(dp), dimension(0:4, 0:3, 2) :: p0, T0, rho, c, c_frozen, x_vapour
    real(dp) :: y(2, 3, 2, 2), last(3, 2, 2)
    integer :: status(3, 2, 2), stat, i
    character(len=100) :: message, reasons(3, 2)

    p0 = reshape([(1e5_dp*i, i=1, size(p0))], shape(p0))
    T0 = 300
    y(2, :, :, :) = reshape([(0.01_dp*i, i=1, 12)], [3, 2, 2])
    y(1, :, :, :) = 1 - y(2, :, :, :)
    rho = -1
    call mix%evaluate(p_in=p0(1:3, 1:2, :), T_in=T0(1:3, 1:2, :), y=y, rho=rho(1:3, 1:2, :), c=c(1:3, 1:2, :), &
                      c_frozen=c_frozen(1:3, 1:2, :), x_vapour=x_vapour(1:3, 1:2, :), status=status)
    associate (p => p0(1:3, 1:2, :), water => y(1, :, :, :), air => y(2, :, :, :))
      call check(all(near(1/rho(1:3, 1:2, :), 300*(water*2691/(p + 8.5e8_dp) + air*288.2_dp/p))), 'rank 3 gives eq. 60')
      call check(all(near(c_frozen(1:3, 1:2, :)**2, 300*(water*2.8_dp*2691 + air*1.4_dp*288.2_dp))), 'c_frozen')
      call check(all(near(x_vapour(1:3, 1:2, :), air)), 'the air is the vapour')
    end associate
    call check(count(rho < 0) == 28 .and. all(status == eosmix_ok), 'a halo is left alone')

    last = reshape(y(:, :, :, 2), shape(last), order=[3, 1, 2])
    T0(2, 2, 2) = -1
    call mix%evaluate(p_in=p0(1:3, 1:2, 2), T_in=T0(1:3, 1:2, 2), y=last, zones_first=.true., c=c(1:3, 1:2, 1), &
                      status=status(:, :, 1), reason=reasons, stat=stat, errmsg=message)
    call check(count(c(1:3, 1:2, 1) == c(1:3, 1:2, 2)) == 5, 'rank 2 works with the components last')
    call check(stat == eosmix_invalid_input .and. index(message, 'zone 2, 2:') == 1, 'a zone is named by its indices')
    call check(count(reasons /= '') == 1 .and. reasons(2, 2) /= '', 'a zone of a field has a reason')
    call mix%evaluate(p_in=p0(1:2, 1:3, 2), T_in=T0(1:3, 1:2, 2), status=status(:, :, 1), stat=stat, errmsg=message)
    call check(stat == eosmix_error_argument .and. index(message, 'p_in') > 0, 'a transposed field is refused')
  end subroutine

  subroutine two_threads(mix)
    type(eosmix_material), intent(in) :: mix
    real(dp) :: rho
    integer :: i, status, wrong
    wrong = 0
    !$omp parallel do num_threads(2) private(rho, status) reduction(+:wrong)
    do i = 1, 100000
      call mix%evaluate(p_in=1e5_dp + i, T_in=300.0_dp, y=[0.0_dp, 1.0_dp], rho=rho, status=status)
      if (.not. near(rho, (1e5_dp + i)/288.2_dp/300)) wrong = wrong + 1
    end do
    call check(wrong == 0, 'threads share nothing')
  end subroutine

  subroutine facts_of_a_table()
    type(eosmix_deck) :: deck
    type(eosmix_material) :: table
    real(dp), allocatable :: rho(:), T(:)
    real(dp) :: molar_mass, top, p, densities(2)
    integer :: stat, status
    call deck%open_text([character(len=60) :: '[materials.t]', 'model = "sesame"', &
                         'file = "../../tests/released/binary_1.ses"'], units='cgs')
    call table%open(deck, 't')
    call table%grid(rho, T, stat)
    call check(stat == 0 .and. all(near(rho, [0d0, 1d-3, 2d-3, 4d-3])) .and. size(T) == 3, 'a grid is in the host''s units')
    call deck%open('dense_fluids.toml')
    call table%open(deck, 'Ar')
    call table%grid(rho, T, stat)
    call check(stat == eosmix_error_unavailable .and. size(rho) == 0, 'a formula has no grid')
    call table%properties(molar_mass=molar_mass, critical_T=top)
    call check(near(molar_mass, 0.039948_dp) .and. abs(top/151 - 1) < 0.15_dp, 'argon has its A and a critical point')
    call table%saturate(0.9_dp*top, status, p=p, rho=densities)
    call check(status <= eosmix_extrapolated .and. p > 0 .and. densities(1) > 2*densities(2), 'the liquid comes first')
    call table%close()
    call deck%close()
  end subroutine

  subroutine every_output(mix)
    type(eosmix_material), intent(in) :: mix
    real(dp) :: rho, T, p, e, s, a, c, cv, cp, gruneisen, dp_drho, dp_dT, de_drho, ps(4), es(4)
    real(dp), dimension(2) :: y, alpha, rho_k, p_k, e_k, T_k
    character(len=200) :: reason
    integer :: status
    y = [0.9_dp, 0.1_dp]
    call mix%evaluate(p_in=1e6_dp, T_k_in=[300.0_dp, 500.0_dp], y=y, rho=rho, e_k=e_k, status=status)
    call mix%evaluate(rho_in=rho, e_k_in=e_k, y=y, T=T, p=p, e=e, s=s, a=a, c=c, cv=cv, cp=cp, gruneisen=gruneisen, &
                      dp_drho=dp_drho, dp_dT=dp_dT, de_drho=de_drho, p_cold=ps(1), p_ion=ps(2), p_electron=ps(3), &
                      p_surface=ps(4), e_cold=es(1), e_ion=es(2), e_electron=es(3), e_surface=es(4), alpha=alpha, &
                      rho_k=rho_k, p_k=p_k, T_k=T_k, status=status)
    call check(all(near([p, p_k, ps(2), sum(ps)], 1e6_dp)) .and. all(near([T, T_k], [320d0, 300d0, 500d0])), 'p and T')
    call check(all(near([es(2), sum(es), a + T*s], e)) .and. all(near(alpha*rho_k, y*rho)), 'e and volumes')
    call check(near(rho**2*de_drho, p - T*dp_dT) .and. near(cp - cv, T*dp_dT**2/rho**2/dp_drho), 'derivatives')
    call check(near(1/(rho*c**2), alpha(1)/2.8_dp/8.51e8_dp + alpha(2)/1.4e6_dp), 'Wood''s sound speed')
    call check(near(1/gruneisen, alpha(1)/1.8_dp + alpha(2)/0.4_dp), 'the Gruneisen coefficient')
    call mix%evaluate(partial_rho=y*rho, partial_e=y*rho*e_k*[1, -1], p=p, status=status, reason=reason)
    call check(status == eosmix_no_solution .and. index(reason, 'energy of air') > 0, 'one zone has a reason')
    call mix%evaluate(p_in=1e5_dp, T_in=300.0_dp, x=[0.0_dp, 1.0_dp], rho=rho, status=status)
    call check(near(rho, 1e5_dp/288.2_dp/300), 'mole fractions work')
  end subroutine

  elemental subroutine pressure_of(eos, rho, e, y_water, p, status)
    type(eosmix_call), intent(in) :: eos
    real(dp), intent(in) :: rho, e, y_water
    real(dp), intent(out) :: p
    integer, intent(out) :: status
    real(dp) :: outputs(3)
    outputs = -1
    call eos%zone([rho, e, y_water, 1 - y_water, 300.0_dp], outputs, status)
    p = outputs(1)
  end subroutine

  subroutine a_prepared_call(mix)
    type(eosmix_material), intent(in) :: mix
    integer, parameter :: n = 5, inputs(3) = [eosmix_density, eosmix_energy, eosmix_mass_fractions]
    type(eosmix_call) :: eos
    real(dp) :: rho(n), e(n), y(2, n), p(n), alpha(2, n), outputs(3, n), one_by_one(n)
    integer :: i, stat, status(n)
    character(len=200) :: reason
    y(1, :) = [(0.2_dp*i, i=1, n)]
    y(2, :) = 1 - y(1, :)
    call mix%evaluate(p_in=[(1e6_dp*i, i=1, n)], T_in=[(300.0_dp*i, i=1, n)], y=y, rho=rho, e=e, status=status)
    call mix%evaluate(rho, e, y, p=p, alpha=alpha, status=status)

    call eos%prepare(mix, inputs, [eosmix_pressure, eosmix_volume_fractions])
    call check(eos%given_size() == 4 .and. eos%output_size() == 3, 'a call counts its numbers')
    do concurrent(i=1:n)
      call eos%zone([rho(i), e(i), y(:, i)], outputs(:, i), status(i))
    end do
    call check(all(status == eosmix_ok) .and. all(outputs(1, :) == p) .and. all(outputs(2:, :) == alpha), &
               'a prepared call gives the bits of a batch')
    call eos%zone([rho(1), e(1)], outputs(:, 1), status(1))
    call eos%explain([rho(1), e(1)], outputs(:, 1), reason)
    call check(status(1) == eosmix_invalid_input .and. index(reason, 'given_size') > 0, 'too few numbers')
    call eos%explain([-1.0_dp, e(1), y(:, 1)], outputs(:, 1), reason)
    call check(index(reason, 'invalid_input: ') == 1, 'a prepared call has reasons')

    call eos%prepare(mix, inputs, [eosmix_pressure], guesses=[eosmix_temperature])
    rho(n) = -1
    call pressure_of(eos, rho, e, y(1, :), one_by_one, status)
    call check(all(near(one_by_one(:n - 1), p(:n - 1))), 'it fits an elemental wrapper')
    call check(status(n) == eosmix_invalid_input .and. one_by_one(n) == -1, 'a failed zone keeps its outputs')

    call eos%prepare(mix, [eosmix_density], [eosmix_pressure], stat=stat, errmsg=reason)
    call check(stat == eosmix_error_argument, 'one input is refused when the call is prepared')
    call eos%zone([rho(1)], outputs(:, 1), status(1))
    call check(status(1) == eosmix_invalid_input, 'a call that is not prepared is refused')
    call eos%close()
  end subroutine

  subroutine a_plasma()
    type(eosmix_deck) :: deck
    type(eosmix_material) :: gas
    real(dp) :: T_ion(2), T_electron(2), cv(2), h, rho, modulus
    integer :: status(2)
    call deck%open_text(['materials.g = {model = "ideal_gas", gamma = 2, cv = 4, mean_charge = 3}'])
    call gas%open(deck, 'g')
    call gas%evaluate([1.0_dp, 2.0_dp], [10.0_dp, 20.0_dp], e_electron_in=[6.0_dp, 3.0_dp], &
                      T_ion=T_ion, T_electron=T_electron, cv_electron=cv, status=status)
    call check(all(near([T_ion, T_electron, cv], [4, 17, 2, 1, 3, 3]*1.0_dp)), 'two temperatures')
    call gas%evaluate(2.0_dp, 10.0_dp, h=h, bulk_modulus=modulus, status=status(1))
    call gas%evaluate(p_in=20.0_dp, h_in=h, rho=rho, status=status(1))
    call check(all(near([h, modulus, rho], [20, 40, 2]*1.0_dp)), 'the enthalpy, out and in')
    call gas%close()
    call deck%close()
  end subroutine

end module

program module_test
  use module_test_cases
  implicit none
  type(eosmix_deck) :: deck
  type(eosmix_material) :: mix

  call decks_and_errors()
  call deck%open('fluids.toml     ')
  call mix%open(deck, 'water_air')
  call check(mix%component_count() == 2, 'components are counted')
  call check(mix%component_name(2) == 'air', 'components count from 1')
  call check(mix%component_name(3) == '', 'a component beyond the last has no name')
  call check(mix%component_index('water  ') == 1, 'a name has an index')
  call check(mix%component_index('oil') == 0, 'an unknown name has none')
  call arrays_of_zones(mix)
  call fields_of_zones(mix)
  call two_threads(mix)
  call a_prepared_call(mix)
  call facts_of_a_table()
  call a_plasma()
  call mix%open(deck, 'water_air_frozen')
  call every_output(mix)
  call mix%close()
  call deck%close()
  print '(i0,a,i0,a)', passed, ' passed, ', failed, ' failed'
  if (failed > 0) error stop 1
end program
