C     ENTRY, alternate returns and the old kinds of GO TO.
      PROGRAM JUMPS
      DOUBLE PRECISION HALF
      CALL RESET(5)
      DO 30 I = -1, 2
         CALL TAKE(I * 4, *10, *20)
         PRINT *, I, ' taken'
         GO TO 30
   10    PRINT *, I, ' negative'
         GO TO 30
   20    PRINT *, I, ' too many'
   30 CONTINUE
      PRINT *, ITWICE(21), HALF(3.0)
      ASSIGN 60 TO NEXT
      K = 0
   40 K = K + 1
      GO TO (50, 40, 50) K
      ASSIGN 70 TO NEXT
   50 GO TO NEXT, (60, 70)
   60 PRINT *, 'turn', K
      IF (K - 3) 40, 40, 70
   70 PRINT *, 'done', K
      END

      SUBROUTINE TAKE(N, *, *)
      SAVE
      IF (N .LT. 0) RETURN 1
      IF (N .GT. LEFT) RETURN 2
      LEFT = LEFT - N
      RETURN
      ENTRY RESET(M)
      LEFT = M
      END

      FUNCTION ITWICE(N)
      DOUBLE PRECISION HALF
      ITWICE = 2 * N
      RETURN
      ENTRY HALF(X)
      HALF = X / 2
      END
