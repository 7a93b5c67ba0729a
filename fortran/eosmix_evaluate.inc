! The forms of eosmix_material%evaluate, by the rank of the field. Included by eosmix.f90.

  !> Give one pair of the inputs (*_in), the composition (y, x or partial_rho), `status`, and the
  !> outputs wanted. A zone that fails keeps its outputs. With `warm`, the outputs rho, T, p, rho_k,
  !> T_k, T_ion and T_electron hold the zones' previous state on entry. Arrays with components have them
  !> first, or last with `zones_first`. `reason` explains each status other than eosmix_ok.
  !> `stat` is the greatest status where a zone has failed, and `errmsg` explains the first such.
  recursive subroutine evaluate_row( &
    self, rho_in, e_in, y, T_in, p_in, s_in, rho_e_in, x, partial_rho, partial_e, e_k_in, T_k_in, status, &
    rho, T, p, e, s, a, c, cv, cp, gruneisen, dp_drho, dp_dT, de_drho, p_cold, p_ion, p_electron, p_surface, &
    e_cold, e_ion, e_electron, e_surface, alpha, rho_k, p_k, e_k, T_k, iterations, warm, reason, stat, errmsg, &
    zones_first, c_frozen, x_vapour, x_vapour_k, h_in, h, g, bulk_modulus, dp_de, dp_drho_e, c_k, cv_k, gruneisen_k, &
    T_ion_in, T_electron_in, e_electron_in, T_ion, T_electron, cv_ion, cv_electron, s_electron, mean_charge)
    class(eosmix_material), intent(in) :: self
    real(c_double), dimension(:), intent(in), optional, target :: &
      rho_in, e_in, T_in, p_in, s_in, rho_e_in, h_in, T_ion_in, T_electron_in, e_electron_in
    real(c_double), dimension(:, :), intent(in), optional, target :: y, x, partial_rho, partial_e, e_k_in, T_k_in
    integer, intent(out), target :: status(:)
    real(c_double), dimension(:), intent(inout), optional, target :: &
      rho, T, p, e, s, a, c, cv, cp, gruneisen, dp_drho, dp_dT, de_drho, c_frozen, x_vapour, &
      h, g, bulk_modulus, dp_de, dp_drho_e, T_ion, T_electron, cv_ion, cv_electron, s_electron, mean_charge, &
      p_cold, p_ion, p_electron, p_surface, e_cold, e_ion, e_electron, e_surface
    real(c_double), dimension(:, :), intent(inout), optional, target :: &
      alpha, rho_k, p_k, e_k, T_k, x_vapour_k, c_k, cv_k, gruneisen_k
    integer, intent(inout), optional, target :: iterations(:)
    logical, intent(in), optional :: warm, zones_first
    character(len=*), intent(out), optional :: reason(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(array_list) :: list
    integer :: code
    integer(c_int64_t) :: i

    list%zones = [shape(status, c_int64_t), 1_c_int64_t, 1_c_int64_t]
    list%zones_first = is_true(zones_first)
    include 'eosmix_arguments.inc'
    include 'eosmix_field.inc'
    if (.not. present(reason)) return
    do i = 1, list%zones(1)
      if (status(i) /= eosmix_ok) call explain(self, list, [i], reason(i))
    end do
  end subroutine

  recursive subroutine evaluate_plane( &
    self, rho_in, e_in, y, T_in, p_in, s_in, rho_e_in, x, partial_rho, partial_e, e_k_in, T_k_in, status, &
    rho, T, p, e, s, a, c, cv, cp, gruneisen, dp_drho, dp_dT, de_drho, p_cold, p_ion, p_electron, p_surface, &
    e_cold, e_ion, e_electron, e_surface, alpha, rho_k, p_k, e_k, T_k, iterations, warm, reason, stat, errmsg, &
    zones_first, c_frozen, x_vapour, x_vapour_k, h_in, h, g, bulk_modulus, dp_de, dp_drho_e, c_k, cv_k, gruneisen_k, &
    T_ion_in, T_electron_in, e_electron_in, T_ion, T_electron, cv_ion, cv_electron, s_electron, mean_charge)
    class(eosmix_material), intent(in) :: self
    real(c_double), dimension(:, :), intent(in), optional, target :: &
      rho_in, e_in, T_in, p_in, s_in, rho_e_in, h_in, T_ion_in, T_electron_in, e_electron_in
    real(c_double), dimension(:, :, :), intent(in), optional, target :: y, x, partial_rho, partial_e, e_k_in, T_k_in
    integer, intent(out), target :: status(:, :)
    real(c_double), dimension(:, :), intent(inout), optional, target :: &
      rho, T, p, e, s, a, c, cv, cp, gruneisen, dp_drho, dp_dT, de_drho, c_frozen, x_vapour, &
      h, g, bulk_modulus, dp_de, dp_drho_e, T_ion, T_electron, cv_ion, cv_electron, s_electron, mean_charge, &
      p_cold, p_ion, p_electron, p_surface, e_cold, e_ion, e_electron, e_surface
    real(c_double), dimension(:, :, :), intent(inout), optional, target :: &
      alpha, rho_k, p_k, e_k, T_k, x_vapour_k, c_k, cv_k, gruneisen_k
    integer, intent(inout), optional, target :: iterations(:, :)
    logical, intent(in), optional :: warm, zones_first
    character(len=*), intent(out), optional :: reason(:, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(array_list) :: list
    integer :: code
    integer(c_int64_t) :: i, j

    list%zones = [shape(status, c_int64_t), 1_c_int64_t]
    list%zones_first = is_true(zones_first)
    include 'eosmix_arguments.inc'
    include 'eosmix_field.inc'
    if (.not. present(reason)) return
    do j = 1, list%zones(2)
      do i = 1, list%zones(1)
        if (status(i, j) /= eosmix_ok) call explain(self, list, [i, j], reason(i, j))
      end do
    end do
  end subroutine

  recursive subroutine evaluate_volume( &
    self, rho_in, e_in, y, T_in, p_in, s_in, rho_e_in, x, partial_rho, partial_e, e_k_in, T_k_in, status, &
    rho, T, p, e, s, a, c, cv, cp, gruneisen, dp_drho, dp_dT, de_drho, p_cold, p_ion, p_electron, p_surface, &
    e_cold, e_ion, e_electron, e_surface, alpha, rho_k, p_k, e_k, T_k, iterations, warm, reason, stat, errmsg, &
    zones_first, c_frozen, x_vapour, x_vapour_k, h_in, h, g, bulk_modulus, dp_de, dp_drho_e, c_k, cv_k, gruneisen_k, &
    T_ion_in, T_electron_in, e_electron_in, T_ion, T_electron, cv_ion, cv_electron, s_electron, mean_charge)
    class(eosmix_material), intent(in) :: self
    real(c_double), dimension(:, :, :), intent(in), optional, target :: &
      rho_in, e_in, T_in, p_in, s_in, rho_e_in, h_in, T_ion_in, T_electron_in, e_electron_in
    real(c_double), dimension(:, :, :, :), intent(in), optional, target :: y, x, partial_rho, partial_e, e_k_in, T_k_in
    integer, intent(out), target :: status(:, :, :)
    real(c_double), dimension(:, :, :), intent(inout), optional, target :: &
      rho, T, p, e, s, a, c, cv, cp, gruneisen, dp_drho, dp_dT, de_drho, c_frozen, x_vapour, &
      h, g, bulk_modulus, dp_de, dp_drho_e, T_ion, T_electron, cv_ion, cv_electron, s_electron, mean_charge, &
      p_cold, p_ion, p_electron, p_surface, e_cold, e_ion, e_electron, e_surface
    real(c_double), dimension(:, :, :, :), intent(inout), optional, target :: &
      alpha, rho_k, p_k, e_k, T_k, x_vapour_k, c_k, cv_k, gruneisen_k
    integer, intent(inout), optional, target :: iterations(:, :, :)
    logical, intent(in), optional :: warm, zones_first
    character(len=*), intent(out), optional :: reason(:, :, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(array_list) :: list
    integer :: code
    integer(c_int64_t) :: i, j, k

    list%zones = [shape(status, c_int64_t)]
    list%zones_first = is_true(zones_first)
    include 'eosmix_arguments.inc'
    include 'eosmix_field.inc'
    if (.not. present(reason)) return
    do k = 1, list%zones(3)
      do j = 1, list%zones(2)
        do i = 1, list%zones(1)
          if (status(i, j, k) /= eosmix_ok) call explain(self, list, [i, j, k], reason(i, j, k))
        end do
      end do
    end do
  end subroutine

  !> The same for one zone: scalars, and one value a component.
  recursive subroutine evaluate_zone( &
    self, rho_in, e_in, y, T_in, p_in, s_in, rho_e_in, x, partial_rho, partial_e, e_k_in, T_k_in, status, &
    rho, T, p, e, s, a, c, cv, cp, gruneisen, dp_drho, dp_dT, de_drho, p_cold, p_ion, p_electron, p_surface, &
    e_cold, e_ion, e_electron, e_surface, alpha, rho_k, p_k, e_k, T_k, iterations, warm, reason, stat, errmsg, &
    c_frozen, x_vapour, x_vapour_k, h_in, h, g, bulk_modulus, dp_de, dp_drho_e, c_k, cv_k, gruneisen_k, &
    T_ion_in, T_electron_in, e_electron_in, T_ion, T_electron, cv_ion, cv_electron, s_electron, mean_charge)
    class(eosmix_material), intent(in) :: self
    real(c_double), intent(in), optional, target :: &
      rho_in, e_in, T_in, p_in, s_in, rho_e_in, h_in, T_ion_in, T_electron_in, e_electron_in
    real(c_double), dimension(:), intent(in), optional, target :: y, x, partial_rho, partial_e, e_k_in, T_k_in
    integer, intent(out), target :: status
    real(c_double), intent(inout), optional, target :: &
      rho, T, p, e, s, a, c, cv, cp, gruneisen, dp_drho, dp_dT, de_drho, c_frozen, x_vapour, &
      h, g, bulk_modulus, dp_de, dp_drho_e, T_ion, T_electron, cv_ion, cv_electron, s_electron, mean_charge, &
      p_cold, p_ion, p_electron, p_surface, e_cold, e_ion, e_electron, e_surface
    real(c_double), dimension(:), intent(inout), optional, target :: &
      alpha, rho_k, p_k, e_k, T_k, x_vapour_k, c_k, cv_k, gruneisen_k
    integer, intent(inout), optional, target :: iterations
    logical, intent(in), optional :: warm
    character(len=*), intent(out), optional :: reason
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(array_list) :: list
    integer :: code

    list%zones = 1
    list%zones_first = .false.
    include 'eosmix_arguments.inc'
    code = run(self, list, stat, errmsg)
    if (code < 0) status = eosmix_invalid_input
    if (present(reason)) then
      reason = ''
      if (code > 0) call explain(self, list, [1_c_int64_t], reason)
    end if
    if (code >= eosmix_invalid_input) call report_zone(self, list, [1_c_int64_t], code, stat, errmsg)
  end subroutine

  recursive logical function is_true(flag)
    logical, intent(in), optional :: flag
    is_true = .false.
    if (present(flag)) is_true = flag
  end function

  ! The arrays of the row that has these indices in the second and third dimensions.
  recursive subroutine select_row(list, indices, row)
    type(array_list), intent(in) :: list
    integer(c_int64_t), intent(in) :: indices(:)
    type(c_array), intent(out) :: row(:)
    integer :: n
    do n = 1, int(list%count)
      row(n) = list%arrays(n)
      row(n)%data = row(n)%data + sum(list%row_strides(:size(indices), n)*(indices - 1))
    end do
  end subroutine

  recursive integer function run(self, list, stat, errmsg) result(code)
    class(eosmix_material), intent(in) :: self
    type(array_list), intent(in) :: list
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    character(len=200) :: message
    type(c_array) :: row(size(list%arrays))
    integer(c_int64_t) :: j, k
    integer :: outcome
    if (list%misfit(1:1) /= ' ' .and. c_associated(self%handle)) then
      code = eosmix_error_argument
      write (message, '(3a,i0,a,i0,a)') 'the shape of ', trim(list%misfit), ' does not fit ', product(list%zones), &
        ' zones (the shape of status) and ', list%components, ' components; matrices are (ncomp, nzone), '// &
        'or (nzone, ncomp) with zones_first'
      call fail(code, trim(message), stat, errmsg)
      return
    end if
    code = c_evaluate(self%handle, merge(list%zones(1), 0_c_int64_t, all(list%zones > 0)), list%arrays, list%count)
    rows: do k = 1, list%zones(3)
      do j = merge(2, 1, k == 1), list%zones(2)
        if (code < 0) exit rows
        call select_row(list, [j, k], row)
        outcome = c_evaluate(self%handle, list%zones(1), row, list%count)
        code = merge(outcome, max(code, outcome), outcome < 0)
      end do
    end do rows
    call conclude(int(code, c_int), stat, errmsg)
  end function

  recursive subroutine explain(self, list, zone, reason)
    class(eosmix_material), intent(in) :: self
    type(array_list), intent(in) :: list
    integer(c_int64_t), intent(in) :: zone(:)
    character(len=*), intent(out) :: reason
    character(kind=c_char), target :: words(640)
    type(c_array) :: row(size(list%arrays))
    reason = ''
    call select_row(list, zone(2:), row)
    if (c_explain(self%handle, zone(1) - 1, row, list%count, words, size(words, kind=c_int64_t)) >= 0) then
      reason = from_c(c_loc(words))
    end if
  end subroutine

  recursive subroutine report_zone(self, list, zone, code, stat, errmsg)
    class(eosmix_material), intent(in) :: self
    type(array_list), intent(in) :: list
    integer(c_int64_t), intent(in) :: zone(:)
    integer, intent(in) :: code
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    character(len=640) :: reason
    character(len=64) :: indices
    if (present(stat)) stat = code
    if (.not. present(errmsg)) return
    call explain(self, list, zone, reason)
    write (indices, '(*(i0,:,", "))') zone
    errmsg = 'zone '//trim(indices)//': '//reason
  end subroutine
