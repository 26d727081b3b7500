; The floating-point instructions that C has no operator for.

        .MODULE "MACHINE"
        .CODE
        .EXPORT __square_root,ENTRY,ARGW0=FR,ARGW1=FU,RTNVAL=FU
__square_root
        .PROC
        .CALLINFO
        .ENTER
        FSQRT,DBL %farg1,%fret
        .LEAVE
        .PROCEND

        .EXPORT rint,ENTRY,ARGW0=FR,ARGW1=FU,RTNVAL=FU,SEC_DEF
rint    .PROC
        .CALLINFO
        .ENTER
        FRND,DBL %farg1,%fret
        .LEAVE
        .PROCEND

        .EXPORT fabs,ENTRY,ARGW0=FR,ARGW1=FU,RTNVAL=FU,SEC_DEF
fabs    .PROC
        .CALLINFO
        .ENTER
        FABS,DBL %farg1,%fret
        .LEAVE
        .PROCEND
