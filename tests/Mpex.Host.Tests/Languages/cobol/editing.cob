      * Edited pictures, for positive, negative, small and zero values.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. EDITING.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  N     PIC S9(5)V999.
       01  BACK  PIC S9(5)V99.
       01  E1    PIC $$$,$$$.99CR.
       01  E2    PIC +++,++9.9.
       01  E3    PIC $**,***.**DB.
       01  E4    PIC ZZZZZ.ZZZ-.
       01  E5    PIC -(6).
       01  E6    PIC 99/99/9B00.
       01  E7    PIC 9(4) BLANK WHEN ZERO.
       01  E8    PIC ZZZPP.
       01  T1    PIC XXBXX/XX0.
       01  T2    PIC X(8) JUSTIFIED RIGHT.
       PROCEDURE DIVISION.
       BEGIN.
           MOVE 12345.678 TO N PERFORM SHOW
           MOVE -987.654 TO N PERFORM SHOW
           MOVE 1.05 TO N PERFORM SHOW
           MOVE .05 TO N PERFORM SHOW
           MOVE ZERO TO N PERFORM SHOW
           MOVE "abcde" TO T1 T2
           DISPLAY "[" T1 "][" T2 "]"
           MOVE "a long text to cut" TO T1 T2
           DISPLAY "[" T1 "][" T2 "]"
           STOP RUN.
       SHOW.
           MOVE N TO E1 E2 E3 E4 E5 E6 E7 E8
           MOVE E1 TO BACK
           DISPLAY "[" E1 "][" E2 "][" E3 "][" E4 "]"
           DISPLAY "[" E5 "][" E6 "][" E7 "][" E8 "] " BACK.
