C     Procedures as arguments, statement functions and intrinsics.
      PROGRAM CALC
      INTRINSIC SIN, SQRT
      EXTERNAL BELL
      LOGICAL NEAR
      SQUARE(X) = X * X
      HYPOT2(X, Y) = SQUARE(X) + SQUARE(Y)
      NEAR(X, Y) = ABS(X - Y) .LT. EPS
      EPS = 1E-3
      PI = 4 * ATAN(1.0)
      PRINT 10, AREA(SIN, 0.0, PI), AREA(SQRT, 1., 4.), AREA(BELL,0.,3.)
      PRINT 10, HYPOT2(3.0, SQUARE(2.0)), ATAN2(1.0, -1.0), 2.0**0.5
      PRINT 10, AINT(-2.7), ANINT(-2.5), AMOD(7.5, 2.0), SIGN(2., -1.)
      PRINT 10, DIM(5.0, 3.5), AMAX0(1, 9, 4), MIN(2.5, 1.5), ALOG10(2.)
      PRINT 10, TANH(0.5), ACOS(0.5), DPROD(1.5, 3.0), SNGL(DEXP(1D0))
      PRINT *, NINT(2.5), MAX1(1.9, 0.2), NEAR(PI, 3.1416), IABS(-4)
      PRINT *, IAND(12, 10), IEOR(12, 10), ISHFT(-1, -28), IBITS(44,2,3)
   10 FORMAT (1X, 4F10.4)
      END

      FUNCTION AREA(F, A, B)
      H = (B - A) / 100
      AREA = F(A) + F(B)
      DO 10 I = 1, 99
   10 AREA = AREA + (2 + 2 * MOD(I, 2)) * F(A + I * H)
      AREA = AREA * H / 3
      END

      FUNCTION BELL(X)
      BELL = EXP(-X**2)
      END
