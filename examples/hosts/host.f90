program host
  use eosmix
  implicit none
  type(eosmix_deck) :: deck
  type(eosmix_material) :: mix
  real(eosmix_real) :: rho(2) = [100d0, 900d0], e(2) = 1.3d6, p(2), c(2)
  real(eosmix_real) :: y(2, 2) = reshape([0.99d0, 0.01d0, 0.999d0, 0.001d0], [2, 2])
  integer :: status(2), stat
  character(len=512) :: why

  call deck%open('fluids.toml', stat=stat, errmsg=why)
  if (stat == 0) call mix%open(deck, 'water_air', stat, why)
  if (stat /= 0) error stop trim(why)
  call mix%evaluate(rho, e, y, p=p, c=c, status=status)
  if (all(status == eosmix_ok)) print '(a,2es11.4,a,2(1x,f0.1))', 'p =', p, ', c =', c
  call mix%close()
  call deck%close()
end program
