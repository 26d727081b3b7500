; The procedures that caller.s calls. They lie too far into their subspace for an export stub's own branch.

        .DATA
        .WORD   0
count   .WORD   40

        .LIT
two     .WORD   2

        .CODE
        .BLOCK  300000

        .EXPORT twice,ENTRY,ARGW0=FR,ARGW1=FU,RTNVAL=FU
twice   BV      %r0(%rp)
        FADD,DBL %fr5,%fr5,%fr4

        .EXPORT high,ENTRY,ARGW0=GR,RTNVAL=GR
high    BV      %r0(%rp)
        EXTRU   %r26,15,16,%r28

; Takes a variable by its absolute address and a constant by its offset from DP, both the wrong way round.
        .EXPORT own,ENTRY
own     LDIL    L'count,%r19
        LDW     R'count(%r19),%r19
        ADDIL   L'two-$global$,%dp
        LDW     R'two-$global$(%r1),%r28
        BV      %r0(%rp)
        ADD     %r19,%r28,%r28

        .EXPORT level,ENTRY
level   BL      .+8,%r28
        NOP
        BV      %r0(%rp)
        EXTRU   %r28,31,2,%r28
