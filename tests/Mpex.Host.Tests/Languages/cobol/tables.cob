      * Sorting, both kinds of SEARCH, a table that grows, and a matrix.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. TABLES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  USED  PIC 99 VALUE 0.
       01  LIST.
           05  ITEM OCCURS 0 TO 20 DEPENDING ON USED
                   ASCENDING KEY IS CODE-NO INDEXED BY X Y.
               10  CODE-NO PIC 999.
               10  TAG     PIC X.
       01  SPARE   PIC X(4).
       01  LETTERS PIC X(12) VALUE "abcdefghijkl".
       01  SEED    PIC 9(6) VALUE 17.
       01  Q       PIC 9(6).
       01  WANTED  PIC 999.
       01  GRID.
           05  ROW-OF OCCURS 3.
               10  CELL PIC S99 SIGN LEADING SEPARATE OCCURS 4.
       01  I PIC 9.
       01  J PIC 9.
       PROCEDURE DIVISION.
       MAIN.
           PERFORM 12 TIMES
               ADD 1 TO USED
               COMPUTE SEED = SEED * 73 + 41
               DIVIDE SEED BY 997 GIVING Q REMAINDER SEED
               MOVE SEED TO CODE-NO (USED)
               MOVE LETTERS (USED:1) TO TAG (USED)
           END-PERFORM
           DISPLAY LIST "|"
           PERFORM EXCHANGE VARYING X FROM 1 BY 1 UNTIL X = USED
               AFTER Y FROM X BY 1 UNTIL Y > USED
           DISPLAY LIST "|"
           MOVE CODE-NO (9) TO WANTED PERFORM LOOK-UP
           ADD 1 TO WANTED PERFORM LOOK-UP
           SET X TO 2
           SEARCH ITEM AT END DISPLAY "none"
               WHEN TAG (X) = "a" OR "b"
                   SET I TO X
                   DISPLAY ITEM (X) " at " I " after " ITEM (X - 1)
           END-SEARCH
           PERFORM FILL-CELL VARYING I FROM 1 BY 1 UNTIL I > 3
               AFTER J FROM 4 BY -1 UNTIL J < 1
           DISPLAY GRID
           INITIALIZE ROW-OF (2) REPLACING NUMERIC BY -7
           DISPLAY GRID
           STOP RUN.
       EXCHANGE.
           IF CODE-NO (Y) < CODE-NO (X)
               MOVE ITEM (X) TO SPARE
               MOVE ITEM (Y) TO ITEM (X)
               MOVE SPARE TO ITEM (Y).
       LOOK-UP.
           SEARCH ALL ITEM AT END DISPLAY WANTED " is absent"
               WHEN CODE-NO (X) = WANTED DISPLAY WANTED " is " TAG (X).
       FILL-CELL.
           COMPUTE CELL (I, J) = I * I - 3 * J.
