      * STRING, UNSTRING, INSPECT and reference modification.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. WORDPLAY.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  SENTENCE-TEXT PIC X(70) VALUE "the linker,  then the loade
      -    "r; 42 symbols are bound".
       01  WORD     PIC X(8).
       01  GAP      PIC XX.
       01  LEN      PIC 99.
       01  AT-CHAR  PIC 99 VALUE 1.
       01  PUT-AT   PIC 99 VALUE 1.
       01  JOINED   PIC X(24) VALUE ALL ".".
       01  COUNTS.
           05  C1   PIC 99 VALUE 0.
           05  C2   PIC 99 VALUE 0.
           05  C3   PIC 99 VALUE 0.
       01  AMOUNT   PIC X(10) VALUE "0001200.50".
       01  DAY-PART PIC 999.
       01  MON-PART PIC X(4).
       PROCEDURE DIVISION.
           PERFORM UNTIL AT-CHAR > 70
               UNSTRING SENTENCE-TEXT DELIMITED BY "," OR "; "
                   OR ALL SPACE
                   INTO WORD DELIMITER IN GAP COUNT IN LEN
                   WITH POINTER AT-CHAR TALLYING IN C1
               DISPLAY "[" WORD "][" GAP "] " LEN " " AT-CHAR
               STRING WORD DELIMITED BY SPACE "+" DELIMITED BY SIZE
                   INTO JOINED WITH POINTER PUT-AT
                   ON OVERFLOW DISPLAY "full"
               END-STRING
           END-PERFORM
           DISPLAY JOINED " " PUT-AT
           INSPECT SENTENCE-TEXT TALLYING C2 FOR ALL "the" "er"
               C3 FOR CHARACTERS BEFORE INITIAL ";"
           DISPLAY COUNTS
           INSPECT AMOUNT REPLACING LEADING "0" BY "*"
               ALL "0" BY "o" AFTER INITIAL "." FIRST "2" BY "3"
           DISPLAY AMOUNT
           INSPECT SENTENCE-TEXT CONVERTING "aeiou" TO "AEIOU"
               AFTER "," BEFORE "42"
           MOVE "<>" TO SENTENCE-TEXT (C1 + 2:3)
           DISPLAY SENTENCE-TEXT (5:40)
           UNSTRING "7-OCT-1995" DELIMITED "-" INTO DAY-PART MON-PART
               ON OVERFLOW DISPLAY DAY-PART " " MON-PART "and more"
           END-UNSTRING
           STOP RUN.
