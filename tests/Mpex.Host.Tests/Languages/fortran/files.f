C     Sequential and direct files, formatted and not.
      PROGRAM FILES
      INTEGER BIG(5000)
      CHARACTER TEXT*10, MORE*5 /'added'/, HOW*10
      LOGICAL THERE
      OPEN (10, FILE='NOTES', STATUS='NEW')
      WRITE (10, '(A, I3)') ('line', I, I = 1, 4)
      BACKSPACE 10
      BACKSPACE 10
      WRITE (10, '(A)') 'last'
      CLOSE (10)
      OPEN (10, FILE='NOTES', ACCESS='APPEND')
      WRITE (10, '(A)') MORE
      CLOSE (10)
      OPEN (11, FILE='NOTES', STATUS='OLD')
   10 READ (11, '(A)', END=20) TEXT
      PRINT *, TEXT
      GO TO 10
   20 CLOSE (11, STATUS='DELETE')
      INQUIRE (FILE='NOTES', EXIST=THERE)
      OPEN (11, FILE='NOTES', STATUS='OLD', IOSTAT=IERR)
      PRINT *, THERE, IERR .GT. 0

      OPEN (12, STATUS='SCRATCH', FORM='UNFORMATTED')
      WRITE (12) 'odd', 2.5
      WRITE (12) (I, I = 1, 5000)
      BACKSPACE 12
      READ (12) BIG
      REWIND 12
      READ (12) TEXT(1:3), X
      PRINT *, BIG(1), BIG(5000), TEXT(1:3), X

      OPEN (13, STATUS='SCRATCH', ACCESS='DIRECT', RECL=8)
      DO 30 I = 5, 1, -1
   30 WRITE (13, REC=I) I, I * I
      READ (13, REC=3) J, K
      INQUIRE (13, NEXTREC=NEXT, ACCESS=HOW)
      PRINT *, J, K, NEXT, HOW
      END
