; NRT0.LIB.SYS, the first module of every program: the standard subspaces, and the entry
; point of a program that has no PRI_PROG symbol of its own.

        .MODULE "NRT0"
        .SPACE  $TEXT$,SPNUM=0,SORT=8
        .SUBSPA $MILLICODE$,QUAD=0,ALIGN=8,ACCESS=0x2c,SORT=8
        .SUBSPA $CODE$,QUAD=0,ALIGN=8,ACCESS=0x2c,SORT=24
        .SUBSPA $LIT$,QUAD=0,ALIGN=8,ACCESS=0x2c,SORT=32
        .SUBSPA $UNWIND_START$,QUAD=0,ALIGN=8,ACCESS=0x2c,SORT=56
        .SUBSPA $UNWIND$MILLICODE$,QUAD=0,ALIGN=8,ACCESS=0x2c,SORT=62
        .SUBSPA $UNWIND_END$,QUAD=0,ALIGN=8,ACCESS=0x2c,SORT=72
        .SUBSPA $RECOVER_START$,QUAD=0,ALIGN=4,ACCESS=0x2c,SORT=73
        .SUBSPA $RECOVER$MILLICODE$,QUAD=0,ALIGN=4,ACCESS=0x2c,SORT=78
        .SUBSPA $RECOVER$,QUAD=0,ALIGN=4,ACCESS=0x2c,SORT=80
        .SUBSPA $RECOVER_END$,QUAD=0,ALIGN=4,ACCESS=0x2c,SORT=88

        .SPACE  $PRIVATE$,SPNUM=1,PRIVATE,SORT=16
        .SUBSPA $GLOBAL$,QUAD=1,ALIGN=8,ACCESS=0x1f,SORT=8
        .SUBSPA $SHORTDATA$,QUAD=1,ALIGN=8,ACCESS=0x1f,SORT=16
        .SUBSPA $DATA$,QUAD=1,ALIGN=8,ACCESS=0x1f,SORT=24
        .SUBSPA $BSS$,QUAD=1,ALIGN=8,ACCESS=0x1f,SORT=80,ZERO

        .CODE
        .IMPORT _start,CODE
        .EXPORT $START$,CODE
$START$ .PROC
        .CALLINFO FRAME=128,CALLS,SAVE_RP
        .ENTRY
        STW     %rp,-20(%sp)
        LDO     128(%sp),%sp
        .CALL
        BL      _start,%rp
        STW     %r0,-4(%sp)             ; The chain of frames ends here.
        LDW     -148(%sp),%rp           ; An outer block that returns ends the process normally.
        BV      %r0(%rp)
        LDO     -128(%sp),%sp
        .EXIT
        .PROCEND
