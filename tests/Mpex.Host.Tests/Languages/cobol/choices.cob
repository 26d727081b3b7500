      * Conditions, EVALUATE, and the old ways of going somewhere.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. CHOICES.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SPECIAL-NAMES.
           CLASS HEX-DIGIT IS "0" THRU "9" "A" THRU "F".
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  N    PIC S99.
           88  IS-SPECIAL VALUES 2, 5 THRU 7.
       01  T    PIC X(4).
       01  STEP PIC 9 VALUE 0.
       PROCEDURE DIVISION.
       DECIDING SECTION.
       GRADES.
           PERFORM VARYING N FROM -1 BY 3 UNTIL N > 14
               EVALUATE N ALSO IS-SPECIAL
                   WHEN -9 THRU 0 ALSO ANY DISPLAY N " low"
                   WHEN NOT 5 ALSO TRUE DISPLAY N " special"
                   WHEN 5 ALSO ANY
                   WHEN 4 + 4 ALSO FALSE DISPLAY N " five or eight"
                   WHEN OTHER DISPLAY N " other"
               END-EVALUATE
               IF N > 0 AND < 9 AND NOT = 5 OR 14
                   DISPLAY "  in the set"
               END-IF
               IF (N + 1) * 2 IS POSITIVE AND NOT (N = 2 OR 8)
                   DISPLAY "  also this one"
               END-IF
           END-PERFORM.
       CLASSES.
           MOVE "1234" TO T PERFORM CLASSIFY
           MOVE "12EF" TO T PERFORM CLASSIFY
           MOVE "ab c" TO T PERFORM CLASSIFY
           MOVE "?" TO T PERFORM CLASSIFY
           PERFORM JUMPING
           STOP RUN.
       CLASSIFY.
           EVALUATE TRUE
               WHEN T IS NUMERIC DISPLAY T " numeric"
               WHEN T IS HEX-DIGIT DISPLAY T " hexadecimal"
               WHEN T ALPHABETIC-LOWER DISPLAY T " lower"
               WHEN T > SPACES AND T < "A" DISPLAY T " below A"
           END-EVALUATE.
       JUMPING SECTION.
       AGAIN.
           ADD 1 TO STEP.
           GO TO GATE, 200, GATE DEPENDING ON STEP.
           IF STEP = 4 NEXT SENTENCE ELSE GO TO DONE.
           DISPLAY "fell through" GO TO AGAIN.
       GATE.
           GO TO 100.
       100.
           DISPLAY "first way".
           ALTER GATE TO PROCEED TO 200.
           GO TO AGAIN.
       200.
           DISPLAY "second way at " STEP.
           GO TO AGAIN.
       DONE.
           EXIT.
