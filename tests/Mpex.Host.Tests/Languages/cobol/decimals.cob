      * Exact arithmetic at the limits of each usage.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DECIMALS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  BIG     PIC S9(18) VALUE 999999999999999999.
       01  PACKED  PIC S9(9)V9(9) COMP-3 VALUE -123456789.987654321.
       01  WIDE    PIC S9(18) COMP VALUE 314159265358979323.
       01  TINY    PIC VPP99 VALUE .0025.
       01  SMALL   PIC 99 VALUE 7.
       01  HALF    PIC S99V9 SIGN TRAILING SEPARATE.
       01  Q       PIC S9(4)V99.
       01  R       PIC S9(4)V9(4).
       01  RESULT  PIC -(9)9.9(9).
       01  PAYMENT PIC $$$,$$9.99.
       01  I       PIC 99.
       PROCEDURE DIVISION.
           COMPUTE WIDE = BIG * WIDE / (BIG - 1) - 3
           DISPLAY WIDE
           COMPUTE RESULT = PACKED * PACKED / 987654321
           DISPLAY RESULT
           COMPUTE RESULT ROUNDED = 2 / 3 + TINY
           DISPLAY RESULT
           COMPUTE RESULT ROUNDED = 2 ** .5
           DISPLAY RESULT
           COMPUTE RESULT = 2 ** -3 - (- 1.5) ** 3
           DISPLAY RESULT
           COMPUTE PAYMENT ROUNDED =
               150000 * .005 / (1 - (1 + .005) ** -360)
           DISPLAY PAYMENT
           COMPUTE HALF ROUNDED = -1.25
           DISPLAY HALF
           DIVIDE 7 INTO -100.5 GIVING Q ROUNDED REMAINDER R
           DISPLAY Q " " R
           ADD 1 TO BIG ON SIZE ERROR DISPLAY "too large " BIG END-ADD
           ADD 95 TO SMALL
           DISPLAY SMALL
           DIVIDE 0 INTO SMALL ON SIZE ERROR DISPLAY "no quotient"
               NOT ON SIZE ERROR DISPLAY "a quotient" END-DIVIDE
           MOVE 1 TO WIDE
           PERFORM VARYING I FROM 1 BY 1 UNTIL I > 21
               MULTIPLY I BY WIDE
                   ON SIZE ERROR DISPLAY I "! overflows after " WIDE
               END-MULTIPLY
           END-PERFORM
           STOP RUN.
