C     Adjustable arrays, column order and double precision.
      PROGRAM MATRIX
      IMPLICIT DOUBLE PRECISION (A-H, O-Z)
      DIMENSION A(5, 4), B(4), SHIFTD(-1:1, 0:1)
      DATA ((A(I, J), J = 1, 4), I = 1, 4)
     &   / 4, -2, 1, 3,  3, 6, -4, 2,  2, 1, 8, -5,  1, 1, 1, 9 /
      DATA B /15D0, 11D0, 8D0, 42D0/, SHIFTD /1, 2, 3, 4, 5, 6/
      CALL SOLVE(A, 5, 4, B)
      PRINT '(1X, 4F10.6)', B
      PRINT '(1X, 1P, 4D14.5)', (A(I, I), I = 1, 4)
      PRINT '(1X, 2F5.1)', SHIFTD(-1, 1), TOTAL(SHIFTD(0, 0), 3)
      END

      SUBROUTINE SOLVE(A, LEAD, N, B)
      IMPLICIT DOUBLE PRECISION (A-H, O-Z)
      DIMENSION A(LEAD, *), B(N)
      DO 20 K = 1, N - 1
         DO 20 I = K + 1, N
            RATIO = A(I, K) / A(K, K)
            B(I) = B(I) - RATIO * B(K)
            DO 20 J = K, N
   20 A(I, J) = A(I, J) - RATIO * A(K, J)
      DO 40 I = N, 1, -1
         DO 30 J = I + 1, N
   30    B(I) = B(I) - A(I, J) * B(J)
   40 B(I) = B(I) / A(I, I)
      END

      DOUBLE PRECISION FUNCTION TOTAL(V, N)
      DOUBLE PRECISION V(0:N - 1)
      TOTAL = 0
      DO 10 I = 0, N - 1
   10 TOTAL = TOTAL + V(I)
      END
