      * A payroll with overtime, rounding and a control break.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. PAYROLL.
       AUTHOR. Nobody's text here is read, "quotes and all.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  STAFF-DATA.
           05  FILLER PIC X(19) VALUE "10CLERK     4001250".
           05  FILLER PIC X(19) VALUE "10TYPIST    4551099".
           05  FILLER PIC X(19) VALUE "20OPERATOR  3751833".
           05  FILLER PIC X(19) VALUE "20ANALYST   6024275".
           05  FILLER PIC X(19) VALUE "30PORTER    0000900".
       01  STAFF REDEFINES STAFF-DATA.
           05  WORKER OCCURS 5.
               10  DEPT   PIC 99.
               10  JOB    PIC X(10).
               10  HOURS  PIC 99V9.
                   88  HAS-OVERTIME VALUE 40.1 THRU 99.9.
               10  RATE   PIC 99V99.
       77  I          PIC S9(4) COMP.
       77  LAST-DEPT  PIC 99 VALUE 10.
       01  PAY.
           05  GROSS  PIC S9(5)V99 COMP-3.
           05  TAX    PIC S9(5)V99 COMP-3.
           05  NET    PIC S9(5)V99 COMP-3.
       01  SUBTOTAL.
           05  GROSS  PIC S9(7)V99 COMP VALUE 0.
           05  TAX    PIC S9(7)V99 COMP VALUE 0.
           05  NET    PIC S9(7)V99 COMP VALUE 0.
       01  DETAIL-LINE.
           05  LABEL-TEXT PIC X(10).
           05  GROSS  PIC $$,$$9.99.
           05  TAX    PIC BZZ,ZZZ.ZZ.
           05  NET    PIC B**,**9.99.
       PROCEDURE DIVISION.
       MAIN-LINE.
           PERFORM ONE-WORKER VARYING I FROM 1 BY 1 UNTIL I > 5.
           PERFORM DEPT-BREAK.
           STOP RUN.
       ONE-WORKER.
           IF DEPT (I) NOT = LAST-DEPT PERFORM DEPT-BREAK.
           MOVE DEPT (I) TO LAST-DEPT.
           IF HAS-OVERTIME (I)
               COMPUTE GROSS OF PAY ROUNDED =
                   RATE (I) * (40 + (HOURS (I) - 40) * 1.5)
           ELSE
               MULTIPLY HOURS (I) BY RATE (I)
                   GIVING GROSS OF PAY ROUNDED.
           MULTIPLY GROSS OF PAY BY .2175 GIVING TAX OF PAY ROUNDED.
           SUBTRACT TAX OF PAY FROM GROSS OF PAY GIVING NET OF PAY.
           ADD CORRESPONDING PAY TO SUBTOTAL.
           MOVE CORRESPONDING PAY TO DETAIL-LINE.
           MOVE JOB (I) TO LABEL-TEXT.
           DISPLAY DETAIL-LINE.
       DEPT-BREAK.
           MOVE CORR SUBTOTAL TO DETAIL-LINE.
           MOVE ALL "=-" TO LABEL-TEXT.
           DISPLAY DETAIL-LINE " IN " LAST-DEPT.
           INITIALIZE SUBTOTAL.
