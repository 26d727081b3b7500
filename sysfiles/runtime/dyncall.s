; $$dyncall calls the procedure whose plabel is in r22; RP holds the return address.
; A plabel with its low bit set points at an XRT entry, and this does an import stub's
; work on that entry. Any other is a code address in the caller's own space.

        .MODULE "DYNCALL"
        .MILLICODE
        .EXPORT $$dyncall,MILLICODE
$$dyncall
        .PROC
        .CALLINFO MILLICODE
        .ENTRY
        BB,>=,N %r22,31,L$local
        COPY    %r22,%r1
        DEPI    0,31,2,%r1
        STW     %dp,-32(%sp)
        LDW     16(%r1),%r20            ; the entry's CALLX
        STW     %rp,-24(%sp)
        BE      0(%sr7,%r20)
        MFSP    %sr4,%r21
L$local BV,N    %r0(%r22)
        .EXIT
        .PROCEND

; GCC refers to $$sh_func_adrs wherever it compares function pointers, and calls it for
; those that look like HP-UX's shared library plabels. There are none here, so r29 gets
; the pointer in r26 unchanged.

        .EXPORT $$sh_func_adrs,MILLICODE
$$sh_func_adrs
        .PROC
        .CALLINFO MILLICODE
        .ENTRY
        BV      %r0(%r31)
        COPY    %r26,%r29
        .EXIT
        .PROCEND
