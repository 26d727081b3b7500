C     The edit descriptors, on output.
      PROGRAM FORMAT
      CHARACTER*20 MADE
      REAL X(6)
      DATA X /0.0, 0.5, -12.375, 99.996, 1.5E7, 3.25E-6/
      DO 10 I = 1, 6
   10 WRITE (6, 20) X(I), X(I), X(I), X(I), X(I), X(I)
   20 FORMAT (1X, F7.2, E12.4, G12.4, 1PE12.3E3, 2PF10.1, -1PE11.3)
      WRITE (6, 30) 7, 7, 0, -1234, 1234, 255, 255, .TRUE., .FALSE.
   30 FORMAT (1H , I4, I6.4, I3.0, I4, SP, I6, SS, Z4, O5, 2L3)
      WRITE (6, 40) 1, 2, 3
   40 FORMAT (T10, I1, TL6, I1, TR12, I1, 3X, 5Hit's!, :, ' unseen')
      WRITE (6, 50) (I, I * 0.25, I = 1, 5)
   50 FORMAT (' head', 2(1X, I2, ':', F4.2) / (' tail', I3, F3.1))
      WRITE (MADE, '(A, I2, A)') '(1X, F', 12, '.7)'
      WRITE (6, MADE) 1D0 / 3
      ASSIGN 60 TO LAYOUT
      WRITE (6, LAYOUT) 1D150, 0.5
   60 FORMAT (1X, D12.4, F3.2)
      PRINT *, X
      PRINT *, 1D0 / 8, 1D20, -7, .TRUE., 'a', 'b', (1.5, -2.0)
      END
