!> The HLLC flux through the faces of a line of zones, between states reconstructed with minmod slopes.
!> p and the energy are both reconstructed, so a face needs no equation of state.
module fluxes
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use fields
  implicit none
  private
  public :: reconstruct, hllc

contains

  !> The states at the low and the high face of each zone, from it and its two neighbours.
  elemental subroutine reconstruct(before, here, after, low, high)
    real(dp), intent(in) :: before, here, after
    real(dp), intent(out) :: low, high
    real(dp) :: slope
    slope = max(min(here - before, after - here), 0.0_dp) + min(max(here - before, after - here), 0.0_dp)
    low = here - slope/2
    high = here + slope/2
  end subroutine

  !> `normal` is x_velocity or y_velocity. Toro, Spruce and Speares (1994), with Davis's wave speeds,
  !> in a form that gives mirrored states the same bits.
  pure subroutine hllc(left, right, normal, flux)
    real(dp), intent(in), contiguous :: left(:), right(:)
    integer, intent(in) :: normal
    real(dp), intent(out), contiguous :: flux(:)
    real(dp) :: slowest, fastest, m_left, m_right, contact, p_star
    slowest = min(left(normal) - left(signal_speed), right(normal) - right(signal_speed))
    fastest = max(left(normal) + left(signal_speed), right(normal) + right(signal_speed))
    if (slowest >= 0) then
      call carry(left, normal, 1.0_dp, left(normal), left(pressure), 0.0_dp, flux)
    else if (fastest <= 0) then
      call carry(right, normal, 1.0_dp, right(normal), right(pressure), 0.0_dp, flux)
    else
      m_left = sum(left(first_partial:))*(slowest - left(normal))
      m_right = sum(right(first_partial:))*(fastest - right(normal))
      contact = ((right(pressure) - left(pressure)) + (m_left*left(normal) - m_right*right(normal)))/(m_left - m_right)
      contact = min(max(contact, slowest*0.999_dp), fastest*0.999_dp)
      p_star = ((left(pressure) + m_left*(contact - left(normal))) + &
                (right(pressure) + m_right*(contact - right(normal))))/2
      if (contact >= 0) then
        call behind_wave(left, normal, slowest, contact, p_star, flux)
      else
        call behind_wave(right, normal, fastest, contact, p_star, flux)
      end if
    end if
  end subroutine

  !> The flux of the state that a wave of this speed leaves between itself and the contact.
  pure subroutine behind_wave(w, normal, speed, contact, p_star, flux)
    real(dp), intent(in), contiguous :: w(:)
    integer, intent(in) :: normal
    real(dp), intent(in) :: speed, contact, p_star
    real(dp), intent(out), contiguous :: flux(:)
    call carry(w, normal, (speed - w(normal))/(speed - contact), contact, p_star, &
               (p_star*contact - w(pressure)*w(normal))/(speed - contact), flux)
  end subroutine

  !> The flux of w once it is compressed by a factor, has a new normal velocity and pressure, and has
  !> gained `work` per volume.
  pure subroutine carry(w, normal, compression, velocity, p, work, flux)
    real(dp), intent(in), contiguous :: w(:)
    integer, intent(in) :: normal
    real(dp), intent(in) :: compression, velocity, p, work
    real(dp), intent(out), contiguous :: flux(:)
    real(dp) :: rho, energy
    rho = sum(w(first_partial:))
    energy = compression*(w(internal_energy) + rho*(w(x_velocity)**2 + w(y_velocity)**2)/2) + work
    flux(first_mass:) = compression*velocity*w(first_partial:)
    flux(x_momentum:y_momentum) = compression*velocity*rho*w(x_velocity:y_velocity)
    flux(normal) = compression*velocity*rho*velocity + p
    flux(total_energy) = (energy + p)*velocity
  end subroutine

end module
