C     CHARACTER variables, functions, substrings and comparisons.
      PROGRAM STRING
      CHARACTER*12 WORDS(4), HELD, UPPER, LINE*30, TAB
      CHARACTER*(*) TITLE
      PARAMETER (TITLE = 'It''s ' // 'sorted')
      DATA WORDS /'pear', 'fig', 'apple', 'fig tree'/
      DO 10 I = 1, 3
         DO 10 J = I + 1, 4
            IF (WORDS(J) .LT. WORDS(I)) THEN
               HELD = WORDS(I)
               WORDS(I) = WORDS(J)
               WORDS(J) = HELD
            END IF
   10 CONTINUE
      PRINT *, TITLE, LEN(TITLE), ' ', WORDS
      LINE = UPPER(WORDS(3)) // '|' // WORDS(1)(2:4)
      LINE(20:) = 'end of the line and more'
      PRINT '(1X, 3A)', '[', LINE, ']'
      PRINT '(1X, A3, A14)', WORDS(1), WORDS(2)
      PRINT *, INDEX(LINE, 'TREE'), INDEX(LINE, 'x'), LLT('a', 'a b')
      TAB = 'a continued string takes the blanks
     & between'
      CALL FRAME(TAB(3:), 3)
      END

      CHARACTER*(*) FUNCTION UPPER(TEXT)
      CHARACTER TEXT*(*), C
      UPPER = TEXT
      DO 10 I = 1, LEN(TEXT)
         C = TEXT(I:I)
         IF (C .GE. 'a' .AND. C .LE. 'z') UPPER(I:I) = CHAR(ICHAR(C)-32)
   10 CONTINUE
      END

      SUBROUTINE FRAME(TEXT, N)
      CHARACTER*(*) TEXT
      DO 10 I = 1, N
   10 PRINT *, '<' // TEXT(:3 * I) // '>'
      END
