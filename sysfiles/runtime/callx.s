; $$CALLX carries an external call from an import stub to an export stub, when the call
; needs no privilege check and no promotion. It runs in SR7's space and holds no address.
;
; In: r1 = the XRT entry, r21 = the caller's SR4; the stub has saved DP and RP.
; The arguments, r28 and r29 pass through.

        .MODULE "CALLX"
        .MILLICODE
        .EXPORT $$CALLX,MILLICODE
$$CALLX .PROC
        .CALLINFO NO_UNWIND
        .ENTRY
        STW     %r21,-28(%sp)
        LDW     0(%r1),%r21             ; the target's space,
        LDW     4(%r1),%r20             ; its export stub
        LDW     8(%r1),%dp              ; and its data
        MTSP    %r21,%sr4
        DEPI    0,31,2,%r20             ; The callee keeps the caller's level.
        BE      0(%sr4,%r20)
        EXTRU   %rp,31,2,%r31           ; The export stub returns at this level.
        .EXIT
        .PROCEND
