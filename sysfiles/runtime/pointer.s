; $$cvtl2s turns the long pointer r25:r26 into a short one in r29. It traps if the
; offset's quadrant does not select that space. Nil stays nil.

        .MODULE "CVTL2S"
        .MILLICODE
        .EXPORT $$cvtl2s,MILLICODE
$$cvtl2s
        .PROC
        .CALLINFO MILLICODE
        .ENTRY
        OR,=    %r25,%r26,%r1
        LDSID   (%r26),%r1
        COMCLR,= %r1,%r25,%r0
        ADDITO,TR -20,%r0,%r0
        BV      %r0(%r31)
        COPY    %r26,%r29
        .EXIT
        .PROCEND
