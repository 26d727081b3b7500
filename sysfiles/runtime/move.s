; Byte strings: r26 from, r25 to, r24 bytes (none if negative). Only these and r1 change.
; The _long forms take the source's space in SR1 and the target's in SR2.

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

; `move` goes left to right, so an overlapping target repeats the source's first bytes, and
; it leaves r25 after the last byte. `safe` copies as if through a temporary.
MOVES   .MACRO  safe,move,unknown,from,to
        BEGIN   safe
        COMIB,>=,N 0,%r24,L$end
        SUB     %r25,%r26,%r1
        COMB,>>=,N %r1,%r24,move
        ADDL    %r26,%r24,%r26
        ADDL    %r25,%r24,%r25
L$back  LDBS,MB -1(from,%r26),%r1
        ADDIB,> -1,%r24,L$back
        STBS,MB %r1,-1(to,%r25)
L$end   FINISH

        .EXPORT unknown,MILLICODE
unknown
        BEGIN   move
        OR      %r26,%r25,%r1
        EXTRU,= %r1,31,2,%r0
        B,N     L$tail
        COMIB,>,N 4,%r24,L$tail
L$word  LDWS,MA 4(from,%r26),%r1
        LDO     -4(%r24),%r24
        COMIB,<= 4,%r24,L$word
        STWS,MA %r1,4(to,%r25)
L$tail  COMIB,>=,N 0,%r24,L$done
L$byte  LDBS,MA 1(from,%r26),%r1
        ADDIB,> -1,%r24,L$byte
        STBS,MA %r1,1(to,%r25)
L$done  FINISH
        .ENDM

; r26 holds the byte four times, and is kept.
FILL    .MACRO  name,to
        BEGIN   name
        EXTRU,= %r25,31,2,%r0
        B,N     L$tail
        COMIB,>,N 4,%r24,L$tail
L$word  LDO     -4(%r24),%r24
        COMIB,<= 4,%r24,L$word
        STWS,MA %r26,4(to,%r25)
L$tail  COMIB,>=,N 0,%r24,L$done
L$byte  ADDIB,> -1,%r24,L$byte
        STBS,MA %r26,1(to,%r25)
L$done  FINISH
        .ENDM

        .MODULE "MOVE"
        .MILLICODE
        MOVES   $$copy_byte,$$move_byte,$$lr_unk_unk,0,0

        .MODULE "MOVELONG"
        .MILLICODE
        MOVES   $$copy_byte_long,$$move_byte_long,$$lr_unk_unk_long,%sr1,%sr2

        .MODULE "FILL"
        .MILLICODE
        FILL    $$fill_byte,0
        FILL    $$fill_byte_long,%sr2
