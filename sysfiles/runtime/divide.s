; Division and remainder. DS makes one quotient bit at a time. Keep the runs of DS and ADDC
; unbroken: the JIT turns such a run into one host division.
; A zero divisor raises the conditional trap ADDIT,= 0,divisor,r0.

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

; Sets the V bit, so that the first DS subtracts. Destroys r1.
PREPARE .MACRO  divisor
        SUB     %r0,divisor,%r1
        DS      %r0,%r1,%r0
        .ENDM

; Dividend bits leave `bits` at the top as quotient bits come in at the bottom.
STEP2   .MACRO  rest,divisor,bits
        DS      rest,divisor,rest
        ADDC    bits,bits,bits
        DS      rest,divisor,rest
        ADDC    bits,bits,bits
        .ENDM

STEP8   .MACRO  rest,divisor,bits
        STEP2   rest,divisor,bits
        STEP2   rest,divisor,bits
        STEP2   rest,divisor,bits
        STEP2   rest,divisor,bits
        .ENDM

STEP32  .MACRO  rest,divisor,bits
        ADD     bits,bits,bits
        STEP8   rest,divisor,bits
        STEP8   rest,divisor,bits
        STEP8   rest,divisor,bits
        STEP8   rest,divisor,bits
        .ENDM

; Divides r29 by r25, unsigned: the quotient in r29, the remainder in r1. Keeps r26.
DIVIDE  .MACRO
        COMIB,<,N 0,%r25,L$usual
        ADDIT,= 0,%r25,%r0
        SUB,>>= %r29,%r25,%r1           ; DS cannot take a divisor of 2^31 or more,
        COPY    %r29,%r1                ; but then the quotient is 0 or 1.
        B       L$done
        ADDC    %r0,%r0,%r29
L$usual PREPARE %r25
        LDI     0,%r1
        STEP32  %r1,%r25,%r29
        OR,>=   %r1,%r0,%r0             ; The last step may have gone below 0.
        ADDL    %r1,%r25,%r1
L$done
        .ENDM

; r29 = |r26| and r25 = |r25|.
MAGNITUDES .MACRO
        OR,>=   %r26,%r0,%r29
        SUB     %r0,%r26,%r29
        OR,>=   %r25,%r0,%r0
        SUB     %r0,%r25,%r25
        .ENDM

; Raises an overflow trap for -2^31 / -1, then goes on to the routine that follows.
GUARD   .MACRO  name
        BEGIN   name
        COMICLR,<> -1,%r25,%r0
        SUBO    %r0,%r26,%r0
        .EXIT
        .PROCEND
        .ENDM

; r29 = r26 / r25, or the remainder, which takes the sign of the dividend.

        .MODULE "DIVU"
        .MILLICODE
        BEGIN   $$divU
        COPY    %r26,%r29
        DIVIDE
        FINISH

        .MODULE "REMU"
        .MILLICODE
        BEGIN   $$remU
        COPY    %r26,%r29
        DIVIDE
        COPY    %r1,%r29
        FINISH

        .MODULE "DIVI"
        .MILLICODE
        GUARD   $$divoI
        BEGIN   $$divI
        XOR     %r26,%r25,%r1
        MAGNITUDES
        COPY    %r1,%r26
        DIVIDE
        OR,>=   %r26,%r0,%r0
        SUB     %r0,%r29,%r29
        FINISH

        .MODULE "REMI"
        .MILLICODE
        GUARD   $$remoI
        BEGIN   $$remI
        MAGNITUDES
        DIVIDE
        OR,<    %r26,%r0,%r0
        OR,TR   %r1,%r0,%r29
        SUB     %r0,%r1,%r29
        FINISH

; r28:r29 = r25:r26 / r23:r24, or the remainder. These may destroy r20 to r22.

; Negates high:low if the register `sign` is negative.
NEGATE  .MACRO  sign,high,low
        COMIB,<=,N 0,sign,L$keep
        SUB     %r0,low,low
        SUBB    %r0,high,high
L$keep
        .ENDM

GUARD2  .MACRO  name
        BEGIN   name
        AND     %r23,%r24,%r1
        COMIB,<>,N -1,%r1,L$fits
        SUB     %r0,%r26,%r0
        SUBBO   %r0,%r25,%r0
        .EXIT
        .PROCEND
L$fits
        .ENDM

DIVIDE2 .MACRO
        COPY    %r25,%r28
        BL      L$divide2,%r21
        COPY    %r26,%r29
        .ENDM

        .MODULE "DIV2"
        .MILLICODE
        BEGIN   $$div2U
        DIVIDE2
        FINISH

        BEGIN   $$rem2U
        DIVIDE2
        COPY    %r25,%r28
        COPY    %r26,%r29
        FINISH

        GUARD2  $$divo2I
        BEGIN   $$div2I
        XOR     %r25,%r23,%r22
        NEGATE  %r25,%r25,%r26
        NEGATE  %r23,%r23,%r24
        DIVIDE2
        NEGATE  %r22,%r28,%r29
        FINISH

        GUARD2  $$remo2I
        BEGIN   $$rem2I
        COPY    %r25,%r22
        NEGATE  %r25,%r25,%r26
        NEGATE  %r23,%r23,%r24
        DIVIDE2
        COPY    %r25,%r28
        COPY    %r26,%r29
        NEGATE  %r22,%r28,%r29
        FINISH

; Divides r28:r29 by r23:r24, unsigned: the quotient in r28:r29, the remainder in r25:r26.
; Returns through r21, so r31 still leads a stack trace to the caller.
        .PARAM  $$divide2,MILLICODE
$$divide2
L$divide2
        .PROC
        .CALLINFO MILLICODE
        .ENTRY
        COMIB,<> 0,%r23,L$wide
        LDI     0,%r25
        ADDIT,= 0,%r24,%r0
        COMIB,> 0,%r24,L$bitwise
        LDI     64,%r1

        PREPARE %r24                    ; A divisor below 2^31 suits DS.
        COMB,<< %r28,%r24,L$short
        COPY    %r28,%r26
        LDI     0,%r26
        STEP32  %r26,%r24,%r28
        B,N     L$low
L$short LDI     0,%r28
L$low   STEP32  %r26,%r24,%r29
        OR,>=   %r26,%r0,%r0
        ADDL    %r26,%r24,%r26
        BV,N    %r0(%r21)

L$wide  COPY    %r28,%r26               ; The quotient has at most 32 bits.
        COPY    %r29,%r28
        LDI     0,%r29
        B       L$shift
        LDI     32,%r1
L$bitwise
        LDI     0,%r26
L$shift ADD     %r29,%r29,%r29
        ADDC    %r28,%r28,%r28
        ADDC    %r26,%r26,%r26
        ADDC    %r25,%r25,%r25
        SUB     %r26,%r24,%r0
        SUBB,>>= %r25,%r23,%r0
        B,N     L$next
        SUB     %r26,%r24,%r26
        SUBB    %r25,%r23,%r25
        LDO     1(%r29),%r29
L$next  ADDIB,> -1,%r1,L$shift
        NOP
        BV,N    %r0(%r21)
        .EXIT
        .PROCEND
