; Division by small constants: r29 = r26 / n.
;
; The binary fraction 1/n repeats, so a few shifts and adds multiply by it. They only lose
; low bits, so the estimate is a little short, and its remainder says by how much.
; An even divisor is a shift and then an odd one.

BEGIN   .MACRO  name
        .EXPORT name,MILLICODE
name    .PROC
        .CALLINFO MILLICODE
        .ENTRY
        .ENDM

FINISH  .MACRO
        BV,N    %r0(%r31)
        .EXIT
        .PROCEND
        .ENDM

SHIFT   .MACRO  from,count,to
        EXTRU   from,31-count,32-count,to
        .ENDM

; r29 += from >> count.
PLUS    .MACRO  from,count
        SHIFT   from,count,%r1
        ADDL    %r29,%r1,%r29
        .ENDM

; r1 is the estimate times n; the estimate is at most 1 short.
CORRECT .MACRO  n
        SUB     %r26,%r1,%r1
        COMICLR,>> n,%r1,%r0
        LDO     1(%r29),%r29
        .ENDM

BY3     .MACRO
        SHIFT   %r26,2,%r29
        PLUS    %r29,2
        PLUS    %r29,4
        PLUS    %r29,8
        PLUS    %r29,16
        SH1ADDL %r29,%r29,%r1
        SUB     %r26,%r1,%r26           ; The remainder is below 32,
        SH2ADDL %r26,%r26,%r1           ; where 11/32 serves for 1/3.
        SH1ADDL %r1,%r26,%r1
        PLUS    %r1,5
        .ENDM

BY5     .MACRO
        SHIFT   %r26,2,%r29
        SUB     %r26,%r29,%r29
        PLUS    %r29,4
        PLUS    %r29,8
        PLUS    %r29,16
        SHIFT   %r29,2,%r29
        SH2ADDL %r29,%r29,%r1
        CORRECT 5
        .ENDM

BY7     .MACRO
        SHIFT   %r26,1,%r29
        PLUS    %r26,4
        PLUS    %r29,6
        PLUS    %r29,12
        PLUS    %r29,24
        SHIFT   %r29,2,%r29
        SH1ADDL %r29,%r29,%r1
        SH1ADDL %r1,%r29,%r1
        CORRECT 7
        .ENDM

BY9     .MACRO
        SHIFT   %r26,1,%r29
        PLUS    %r26,2
        PLUS    %r26,3
        PLUS    %r29,6
        PLUS    %r29,12
        PLUS    %r29,24
        SHIFT   %r29,3,%r29
        SH3ADDL %r29,%r29,%r1
        CORRECT 9
        .ENDM

BY15    .MACRO
        SHIFT   %r26,1,%r29
        PLUS    %r29,4
        PLUS    %r29,8
        PLUS    %r29,16
        SHIFT   %r29,3,%r29
        SH1ADDL %r29,%r29,%r1
        SH2ADDL %r1,%r1,%r1
        CORRECT 15
        .ENDM

BY17    .MACRO
        SHIFT   %r26,1,%r29
        PLUS    %r26,2
        PLUS    %r29,2
        PLUS    %r29,8
        PLUS    %r29,16
        SHIFT   %r29,4,%r29
        SH3ADDL %r29,%r0,%r1
        SH1ADDL %r1,%r29,%r1
        CORRECT 17
        .ENDM

; Both routines for the divisor that is `odd` times 2 to the power `twos`.
BOTH    .MACRO  unsigned,signed,odd,twos
        BEGIN   unsigned
        SHIFT   %r26,twos,%r26
        odd
        FINISH

        BEGIN   signed
        OR,>=   %r26,%r0,%r25
        SUB     %r0,%r26,%r26
        SHIFT   %r26,twos,%r26
        odd
        OR,>=   %r25,%r0,%r0
        SUB     %r0,%r29,%r29
        FINISH
        .ENDM

; A shift rounds down, so a negative dividend is raised first.
POWER   .MACRO  signed,twos
        BEGIN   signed
        OR,>=   %r26,%r0,%r0
        LDO     (1<<twos)-1(%r26),%r26
        EXTRS   %r26,31-twos,32-twos,%r29
        FINISH
        .ENDM

        .MODULE "DIVCONST"
        .MILLICODE
        POWER   $$divI_2,1
        POWER   $$divI_4,2
        POWER   $$divI_8,3
        POWER   $$divI_16,4
        BOTH    $$divU_3,$$divI_3,BY3,0
        BOTH    $$divU_5,$$divI_5,BY5,0
        BOTH    $$divU_6,$$divI_6,BY3,1
        BOTH    $$divU_7,$$divI_7,BY7,0
        BOTH    $$divU_9,$$divI_9,BY9,0
        BOTH    $$divU_10,$$divI_10,BY5,1
        BOTH    $$divU_12,$$divI_12,BY3,2
        BOTH    $$divU_14,$$divI_14,BY7,1
        BOTH    $$divU_15,$$divI_15,BY15,0
        BOTH    $$divU_17,$$divI_17,BY17,0
