C     COMPLEX arithmetic and functions.
      PROGRAM ROOTS
      COMPLEX Z, W, ROOT, UNIT
      PARAMETER (UNIT = (0, 1))
      Z = ROOT(1.0, 2.0, 5.0)
      W = CONJG(Z) * UNIT + 2
      PRINT 10, Z, W, Z * W, Z / W, Z**2, Z**(-2), 2**Z
      PRINT 10, CEXP(Z), LOG(Z), SIN(Z), COS(Z), -Z
      PRINT 10, ABS(Z), AIMAG(Z), REAL(W), CMPLX(3, 4)
      PRINT *, Z .EQ. (-1, 2), Z .NE. W, UNIT * UNIT
   10 FORMAT (1X, 6F10.4)
      END

      COMPLEX FUNCTION ROOT(A, B, C)
      ROOT = (-B + SQRT(CMPLX(B * B - 4 * A * C))) / (2 * A)
      END
