! Puts a host's arrays on the list of a call, in place. Included by eosmix_c.f90.
! The digit in a name is the rank of the field of zones.

  recursive subroutine append(list, role, quantity, data, zone_stride, component_stride)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    integer(c_intptr_t), intent(in) :: data, zone_stride, component_stride
    list%count = list%count + 1
    list%arrays(list%count) = c_array(c_sizeof(list%arrays(1)), int(role, c_int32_t), &
                                      int(quantity, c_int32_t), data, zone_stride, component_stride)
  end subroutine

  ! `corners` are the addresses of the first element, and then of its neighbour along each dimension.
  recursive subroutine add_field(list, role, quantity, name, extents, corners, has_components)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    integer(c_int64_t), intent(in) :: extents(:)
    integer(c_intptr_t), intent(in) :: corners(0:4)
    logical, intent(in) :: has_components
    integer(c_intptr_t) :: strides(0:3)
    integer :: i, component, zonal
    component = 0
    if (has_components) component = merge(size(extents), 1, list%zones_first)
    strides = 0
    zonal = 0
    do i = 1, size(extents)
      if (i == component) then
        strides(0) = corners(i) - corners(0)
        if (extents(i) /= list%components) list%misfit = name
      else
        zonal = zonal + 1
        strides(zonal) = corners(i) - corners(0)
        if (extents(i) /= list%zones(zonal)) list%misfit = name
      end if
    end do
    call append(list, role, quantity, corners(0), strides(1), strides(0))
    list%row_strides(:, list%count) = strides(2:3)
  end subroutine

  ! Where the library's 4 bytes go in a default integer, whose other bytes must be clear.
  recursive integer(c_intptr_t) function low_half()
    low_half = 0
    if (transfer(1, 1_c_int32_t) == 0) low_half = 4
  end function

  recursive subroutine add_real_0(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    real(c_double), intent(in), target :: x
    if (list%zones(1) /= 1) list%misfit = name
    call append(list, role, quantity, address(c_loc(x)), 0_c_intptr_t, 0_c_intptr_t)
  end subroutine

  recursive subroutine add_integer_0(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    integer, intent(inout), target :: x
    if (list%zones(1) /= 1) list%misfit = name
    if (storage_size(x) /= 32) x = iand(x, int(huge(1_c_int32_t)))
    call append(list, role, quantity, address(c_loc(x)) + low_half(), 0_c_intptr_t, 0_c_intptr_t)
  end subroutine

  recursive function real_corners_1(x) result(corners)
    real(c_double), intent(in), target :: x(:)
    integer(c_intptr_t) :: corners(0:4)
    integer(c_int64_t) :: next(1)
    corners = 0
    next = min(shape(x, c_int64_t), 2_c_int64_t)
    if (any(next == 0)) return
    corners(0) = address(c_loc(x(1)))
    corners(1) = address(c_loc(x(next(1))))
  end function

  recursive function real_corners_2(x) result(corners)
    real(c_double), intent(in), target :: x(:, :)
    integer(c_intptr_t) :: corners(0:4)
    integer(c_int64_t) :: next(2)
    corners = 0
    next = min(shape(x, c_int64_t), 2_c_int64_t)
    if (any(next == 0)) return
    corners(0) = address(c_loc(x(1, 1)))
    corners(1) = address(c_loc(x(next(1), 1)))
    corners(2) = address(c_loc(x(1, next(2))))
  end function

  recursive function real_corners_3(x) result(corners)
    real(c_double), intent(in), target :: x(:, :, :)
    integer(c_intptr_t) :: corners(0:4)
    integer(c_int64_t) :: next(3)
    corners = 0
    next = min(shape(x, c_int64_t), 2_c_int64_t)
    if (any(next == 0)) return
    corners(0) = address(c_loc(x(1, 1, 1)))
    corners(1) = address(c_loc(x(next(1), 1, 1)))
    corners(2) = address(c_loc(x(1, next(2), 1)))
    corners(3) = address(c_loc(x(1, 1, next(3))))
  end function

  recursive function real_corners_4(x) result(corners)
    real(c_double), intent(in), target :: x(:, :, :, :)
    integer(c_intptr_t) :: corners(0:4)
    integer(c_int64_t) :: next(4)
    corners = 0
    next = min(shape(x, c_int64_t), 2_c_int64_t)
    if (any(next == 0)) return
    corners(0) = address(c_loc(x(1, 1, 1, 1)))
    corners(1) = address(c_loc(x(next(1), 1, 1, 1)))
    corners(2) = address(c_loc(x(1, next(2), 1, 1)))
    corners(3) = address(c_loc(x(1, 1, next(3), 1)))
    corners(4) = address(c_loc(x(1, 1, 1, next(4))))
  end function

  recursive function integer_corners_1(x) result(corners)
    integer, intent(in), target :: x(:)
    integer(c_intptr_t) :: corners(0:4)
    integer(c_int64_t) :: next(1)
    corners = 0
    next = min(shape(x, c_int64_t), 2_c_int64_t)
    if (any(next == 0)) return
    corners(0) = address(c_loc(x(1)))
    corners(1) = address(c_loc(x(next(1))))
  end function

  recursive function integer_corners_2(x) result(corners)
    integer, intent(in), target :: x(:, :)
    integer(c_intptr_t) :: corners(0:4)
    integer(c_int64_t) :: next(2)
    corners = 0
    next = min(shape(x, c_int64_t), 2_c_int64_t)
    if (any(next == 0)) return
    corners(0) = address(c_loc(x(1, 1)))
    corners(1) = address(c_loc(x(next(1), 1)))
    corners(2) = address(c_loc(x(1, next(2))))
  end function

  recursive function integer_corners_3(x) result(corners)
    integer, intent(in), target :: x(:, :, :)
    integer(c_intptr_t) :: corners(0:4)
    integer(c_int64_t) :: next(3)
    corners = 0
    next = min(shape(x, c_int64_t), 2_c_int64_t)
    if (any(next == 0)) return
    corners(0) = address(c_loc(x(1, 1, 1)))
    corners(1) = address(c_loc(x(next(1), 1, 1)))
    corners(2) = address(c_loc(x(1, next(2), 1)))
    corners(3) = address(c_loc(x(1, 1, next(3))))
  end function

  recursive subroutine add_real_1(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    real(c_double), intent(in), target :: x(:)
    call add_field(list, role, quantity, name, shape(x, c_int64_t), real_corners_1(x), .false.)
  end subroutine

  recursive subroutine add_real_2(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    real(c_double), intent(in), target :: x(:, :)
    call add_field(list, role, quantity, name, shape(x, c_int64_t), real_corners_2(x), .false.)
  end subroutine

  recursive subroutine add_real_3(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    real(c_double), intent(in), target :: x(:, :, :)
    call add_field(list, role, quantity, name, shape(x, c_int64_t), real_corners_3(x), .false.)
  end subroutine

  recursive subroutine add_integer_1(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    integer, intent(inout), target :: x(:)
    if (storage_size(x) /= 32) x = iand(x, int(huge(1_c_int32_t)))
    call add_field(list, role, quantity, name, shape(x, c_int64_t), integer_corners_1(x) + low_half(), .false.)
  end subroutine

  recursive subroutine add_integer_2(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    integer, intent(inout), target :: x(:, :)
    if (storage_size(x) /= 32) x = iand(x, int(huge(1_c_int32_t)))
    call add_field(list, role, quantity, name, shape(x, c_int64_t), integer_corners_2(x) + low_half(), .false.)
  end subroutine

  recursive subroutine add_integer_3(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    integer, intent(inout), target :: x(:, :, :)
    if (storage_size(x) /= 32) x = iand(x, int(huge(1_c_int32_t)))
    call add_field(list, role, quantity, name, shape(x, c_int64_t), integer_corners_3(x) + low_half(), .false.)
  end subroutine

  recursive subroutine add_each_0(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    real(c_double), intent(in), target :: x(:)
    call add_field(list, role, quantity, name, shape(x, c_int64_t), real_corners_1(x), .true.)
  end subroutine

  recursive subroutine add_each_1(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    real(c_double), intent(in), target :: x(:, :)
    call add_field(list, role, quantity, name, shape(x, c_int64_t), real_corners_2(x), .true.)
  end subroutine

  recursive subroutine add_each_2(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    real(c_double), intent(in), target :: x(:, :, :)
    call add_field(list, role, quantity, name, shape(x, c_int64_t), real_corners_3(x), .true.)
  end subroutine

  recursive subroutine add_each_3(list, role, quantity, name, x)
    type(array_list), intent(inout) :: list
    integer, intent(in) :: role, quantity
    character(len=*), intent(in) :: name
    real(c_double), intent(in), target :: x(:, :, :, :)
    call add_field(list, role, quantity, name, shape(x, c_int64_t), real_corners_4(x), .true.)
  end subroutine
