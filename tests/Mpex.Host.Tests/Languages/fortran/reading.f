C     Formatted and list-directed input, from internal files.
      PROGRAM READER
      CHARACTER CARDS(3)*32, NAME*8, WORD*3
      INTEGER K(6)
      LOGICAL FLAG
      COMPLEX Z
      DATA K /6*-1/
      CARDS(1) = ' 12 3 4512345 1.5E2  .TRUEabcde'
      READ (CARDS(1), 10) I, J, X, Y, FLAG, WORD
   10 FORMAT (I3, BZ, I3, BN, F7.3, 1PE6.0, L7, A5)
      PRINT *, I, J, X, Y, FLAG, WORD
      CARDS(1) = '2*7, ,9'
      CARDS(2) = '  10 ''O''''Neil'' (1.5,'
      CARDS(3) = '-2) F 2.5D1 / 99'
      READ (CARDS, *) (K(I), I = 1, 5), NAME, Z, FLAG, X, K(6)
      PRINT *, K
      PRINT *, NAME, Z, FLAG, X
      READ (NAME, '(I4)', ERR=20) I
      PRINT *, 'not reached'
   20 READ (CARDS(1), *, IOSTAT=I) K
      PRINT *, I .LT. 0
      END
