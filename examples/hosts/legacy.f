C     A FORTRAN 77 HOST: NO MODULE AND NO C BINDING.
      PROGRAM LEGACY
      IMPLICIT NONE
      INCLUDE 'eosmix.inc'
      INTEGER IDECK, IMAT, NCOMP, ISTAT(2), IERR
      DOUBLE PRECISION RHO(2), E(2), Y(2,2), P(2), T(2), C(2)
      CHARACTER*200 MSG
      DATA RHO /1D2, 9D2/, E /2*1.3D6/, Y /.99D0, .01D0, .999D0, .001D0/
      CALL EOSMIX_OPEN('fluids.toml', ' ', ' ', IDECK, IERR)
      IF (IERR .EQ. 0)
     &  CALL EOSMIX_FIND(IDECK, 'water_air', IMAT, NCOMP, IERR)
      IF (IERR .EQ. 0) CALL EOSMIX_RHO_E(IMAT, 2, RHO, E, Y, NCOMP, 1,
     &                                   P, T, C, ISTAT, IERR)
      IF (IERR .NE. 0) THEN
        CALL EOSMIX_MESSAGE(MSG)
        PRINT *, 'ERROR', IERR, MSG
        STOP 1
      END IF
      PRINT '(A,1P,2E11.4,0P,A,2(1X,F0.1))', 'p =', P, ', c =', C
      CALL EOSMIX_RELEASE(IMAT, IERR)
      CALL EOSMIX_CLOSE(IDECK, IERR)
      END
