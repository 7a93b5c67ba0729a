! The procedures of type eosmix_call. Included by eosmix.f90.

  !> The lists name quantities, such as eosmix_density, in the order in which each call has their numbers.
  recursive subroutine prepare_call(self, material, inputs, outputs, guesses, stat, errmsg)
    class(eosmix_call), intent(inout) :: self
    type(eosmix_material), intent(in) :: material
    integer, intent(in) :: inputs(:), outputs(:)
    integer, intent(in), optional :: guesses(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable :: guessed(:)
    integer(c_int) :: code
    call self%close()
    allocate (guessed(0))
    if (present(guesses)) guessed = int(guesses, c_int32_t)
    code = c_call_prepare(material%handle, int(inputs, c_int32_t), size(inputs, kind=c_int64_t), &
                          guessed, size(guessed, kind=c_int64_t), &
                          int(outputs, c_int32_t), size(outputs, kind=c_int64_t), self%handle)
    if (code == 0) code = c_call_sizes(self%handle, self%given, self%outputs)
    call conclude(code, stat, errmsg)
  end subroutine

  recursive subroutine close_call(self, stat, errmsg)
    class(eosmix_call), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call conclude(c_call_close(self%handle), stat, errmsg)
    self%handle = c_null_ptr
    self%given = 0
    self%outputs = 0
  end subroutine

  recursive pure integer function given_size(self)
    class(eosmix_call), intent(in) :: self
    given_size = int(self%given)
  end function

  recursive pure integer function output_size(self)
    class(eosmix_call), intent(in) :: self
    output_size = int(self%outputs)
  end function

  !> `given` has the inputs, and then the guesses. A failed zone's outputs stay as they were. An array
  !> that is too short, or a call that is not prepared, gives eosmix_invalid_input.
  recursive pure subroutine call_zone(self, given, outputs, status)
    class(eosmix_call), intent(in) :: self
    real(c_double), intent(in), contiguous :: given(:)
    real(c_double), intent(inout), contiguous :: outputs(:)
    integer, intent(out) :: status
    integer(c_int) :: code
    status = eosmix_invalid_input
    if (size(given) < self%given .or. size(outputs) < self%outputs) return
    call c_call_zone(self%handle, given, outputs, code)
    if (code >= 0) status = code
  end subroutine

  !> Why `zone` gives these arguments their status.
  recursive subroutine explain_call(self, given, outputs, reason)
    class(eosmix_call), intent(in) :: self
    real(c_double), intent(in), contiguous :: given(:)
    real(c_double), intent(in) :: outputs(:)
    character(len=*), intent(out) :: reason
    character(kind=c_char), target :: words(640)
    type(c_ptr) :: text
    if (size(given) < self%given) then
      reason = '`given` is shorter than given_size()'
    else if (size(outputs) < self%outputs) then
      reason = '`outputs` is shorter than output_size()'
    else
      text = c_loc(words)
      if (c_call_explain(self%handle, given, words, size(words, kind=c_int64_t)) < 0) text = c_last_error()
      reason = from_c(text)
    end if
  end subroutine
