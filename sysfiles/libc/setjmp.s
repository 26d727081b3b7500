; setjmp and longjmp.
;
; When setjmp is called in an XL, it returns to its export stub, which finds the caller's
; return address, space and data pointer in the caller's frame marker. Later calls overwrite
; those words, so the buffer keeps them too, along with setjmp's own space and data pointer.

; Applies `move` to each register that a procedure must keep.
GENERAL .MACRO  move
        move    %r2 ! move %r3 ! move %r4 ! move %r5 ! move %r6 ! move %r7 ! move %r8
        move    %r9 ! move %r10 ! move %r11 ! move %r12 ! move %r13 ! move %r14
        move    %r15 ! move %r16 ! move %r17 ! move %r18 ! move %dp ! move %sp
        move    %r19 ! move %r20 ! move %r21 ! move %r22 ! move %r23 ! move %r24
        .ENDM

FLOATING .MACRO move
        move    %fr12 ! move %fr13 ! move %fr14 ! move %fr15 ! move %fr16
        move    %fr17 ! move %fr18 ! move %fr19 ! move %fr20 ! move %fr21
        .ENDM

SAVE    .MACRO  register
        STWS,MA register,4(%arg0)
        .ENDM

LOAD    .MACRO  register
        LDWS,MA 4(%arg0),register
        .ENDM

FSAVE   .MACRO  register
        FSTDS,MA register,8(%arg0)
        .ENDM

FLOAD   .MACRO  register
        FLDDS,MA 8(%arg0),register
        .ENDM

        .MODULE "SETJMP"
        .CODE
        .EXPORT setjmp,ENTRY,ARGW0=GR,RTNVAL=GR
setjmp  .PROC
        .CALLINFO
        .ENTER
        MFSP    %sr3,%r19
        MFSP    %sr4,%r20
        LDW     -8(%sp),%r21
        LDW     -24(%sp),%r22
        LDW     -28(%sp),%r23
        LDW     -32(%sp),%r24
        FLOATING FSAVE
        GENERAL SAVE
        LDI     0,%ret0
        .LEAVE
        .PROCEND

        .EXPORT longjmp,ENTRY,ARGW0=GR,ARGW1=GR
longjmp .PROC
        .CALLINFO
        .ENTRY
        FLOATING FLOAD
        GENERAL LOAD
        STW     %r21,-8(%sp)
        STW     %r22,-24(%sp)
        STW     %r23,-28(%sp)
        STW     %r24,-32(%sp)
        MTSP    %r19,%sr3
        OR,<>   %arg1,%r0,%ret0         ; setjmp never returns 0 a second time.
        LDI     1,%ret0
        MTSP    %r20,%sr4
        BE,N    0(%sr4,%rp)
        .EXIT
        .PROCEND
