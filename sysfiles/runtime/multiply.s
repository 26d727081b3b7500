; Multiplication. The one multiplier is the floating-point unit's XMPYU, so operands go
; through a 16-byte frame. Callers expect millicode to keep every floating-point register.

BEGIN   .MACRO  name
        .EXPORT name,MILLICODE
name    .PROC
        .CALLINFO MILLICODE,FRAME=16
        .ENTRY
        LDO     16(%sp),%sp
        FSTDS   %fr4,-16(%sp)
        .ENDM

FINISH  .MACRO
        FLDDS   -16(%sp),%fr4
        BV      %r0(%r31)
        LDO     -16(%sp),%sp
        .EXIT
        .PROCEND
        .ENDM

; high:low = x * y, unsigned.
PRODUCT .MACRO  x,y,high,low
        STWS    x,-8(%sp)
        STWS    y,-4(%sp)
        FLDDS   -8(%sp),%fr4
        XMPYU   %fr4L,%fr4R,%fr4
        FSTDS   %fr4,-8(%sp)
        LDWS    -8(%sp),high
        LDWS    -4(%sp),low
        .ENDM

; Raises an overflow trap unless the register is 0. Destroys r1.
REQUIRE0 .MACRO register
        COMICLR,= 0,register,%r1
        LDIL    L'0x40000000,%r1
        ADDO    %r1,%r1,%r0
        .ENDM

; Negates high:low if the register `sign` is negative.
NEGATE  .MACRO  sign,high,low
        COMIB,<=,N 0,sign,L$keep
        SUB     %r0,low,low
        SUBB    %r0,high,high
L$keep
        .ENDM

; r28:r29 = r25:r26 * r23:r24, unsigned, with a trap on overflow.
CHECKED .MACRO
        COMICLR,= 0,%r25,%r20
        COPY    %r23,%r20
        REQUIRE0 %r20                   ; One of the high words is 0,
        COMICLR,= 0,%r25,%r0
        OR,TR   %r24,%r0,%r21
        COPY    %r26,%r21
        OR      %r25,%r23,%r20
        PRODUCT %r20,%r21,%r20,%r21     ; so there is one cross product.
        REQUIRE0 %r20
        PRODUCT %r26,%r24,%r28,%r29
        ADD     %r28,%r21,%r28
        ADDC    %r0,%r0,%r20
        REQUIRE0 %r20
        .ENDM

; r29 = r26 * r25.

        .MODULE "MUL"
        .MILLICODE
        .EXPORT $$mulU,MILLICODE
$$mulU
        BEGIN   $$mulI
        PRODUCT %r26,%r25,%r1,%r29
        FINISH

        .MODULE "MULO"
        .MILLICODE
        BEGIN   $$muloU
        PRODUCT %r26,%r25,%r1,%r29
        REQUIRE0 %r1
        FINISH

        BEGIN   $$muloI
        PRODUCT %r26,%r25,%r1,%r29
        OR,>=   %r26,%r0,%r0            ; Make the high word that of the signed product.
        SUB     %r1,%r25,%r1
        OR,>=   %r25,%r0,%r0
        SUB     %r1,%r26,%r1
        EXTRS   %r29,0,1,%r25           ; It must be all copies of the sign.
        XOR     %r1,%r25,%r1
        REQUIRE0 %r1
        FINISH

; r28:r29 = r26 * r25 ($$mul12U), or r25:r26 * r23:r24.

        .MODULE "MUL2"
        .MILLICODE
        BEGIN   $$mul12U
        PRODUCT %r26,%r25,%r28,%r29
        FINISH

        BEGIN   $$mul2U
        PRODUCT %r26,%r24,%r28,%r29
        PRODUCT %r25,%r24,%r20,%r1
        ADDL    %r28,%r1,%r28
        PRODUCT %r26,%r23,%r20,%r1
        ADDL    %r28,%r1,%r28
        FINISH

        .MODULE "MULO2"
        .MILLICODE
        BEGIN   $$mulo2U
        CHECKED
        FINISH

        BEGIN   $$mulo2I
        XOR     %r25,%r23,%r22
        NEGATE  %r25,%r25,%r26
        NEGATE  %r23,%r23,%r24
        CHECKED
        NEGATE  %r22,%r28,%r29
        OR,=    %r28,%r29,%r20          ; A product other than 0 must have the right sign.
        XOR     %r28,%r22,%r20
        EXTRU   %r20,0,1,%r20
        REQUIRE0 %r20
        FINISH
