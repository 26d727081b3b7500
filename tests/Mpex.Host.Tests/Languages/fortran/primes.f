C     Integer arithmetic, loops of every kind, and format reversion.
      PROGRAM PRIMES
      PARAMETER (LIMIT = 2 * 10**2)
      LOGICAL STRUCK(2:LIMIT)
      INTEGER FOUND(LIMIT / 2)
      DATA STRUCK /199*.FALSE./
      N = 0
      DO 20 I = 2, LIMIT
         IF (STRUCK(I)) GO TO 20
         N = N + 1
         FOUND(N) = I
         DO 10 J = I * I, LIMIT, I
   10    STRUCK(J) = .TRUE.
   20 CONTINUE
      WRITE (*, 30) N, (FOUND(I), I = 1, N)
   30 FORMAT (1X, I3, ' primes' / (1X, 12I5))
      M = 27
      STEPS = 0
      DO WHILE (M .NE. 1)
         IF (MOD(M, 2) .EQ. 0) THEN
            M = M / 2
         ELSE
            M = 3 * M + 1
         END IF
         STEPS = STEPS + 1
      END DO
      PRINT *, 'steps', INT(STEPS), ' after the loop', I
      DO K = 10, 1, -4
         PRINT *, K, -K / 3, MOD(-K, 3), K**3, 2**(-K), (-1)**K
      END DO
      DO 40 K = 5, 4
         PRINT *, 'never'
   40 CONTINUE
      PRINT *, K, -2**2, 2**3**2, ISIGN(7, -1), IDIM(3, 5)
      END
