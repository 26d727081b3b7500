; Calls the procedures of callee.s in ways that need stubs, and shows what each returns.

        .DATA
label   .STRINGZ "result"
        .ALIGN  8
half    .DOUBLE 2.5
        .FLOAT  1.25

        .CODE
        .IMPORT show,CODE
        .IMPORT twice,CODE
        .IMPORT high,CODE
        .IMPORT level,CODE
        .IMPORT own,CODE
        .IMPORT $$dyncall,MILLICODE

report  .PROC
        .CALLINFO CALLS,SAVE_RP
        .ENTER
        ADDIL   L'label-$global$,%dp
        LDO     R'label-$global$(%r1),%r26
        BL      show,%rp
        COPY    %r28,%r25
        .LEAVE
        .PROCEND

        .EXPORT main,ENTRY
main    .PROC
        .CALLINFO CALLS,SAVE_RP,FRAME=8,ENTRY_GR=3
        .ENTER
        ADDIL   L'half-$global$,%dp
        LDO     R'half-$global$(%r1),%r3

; The double 2.5 in general registers, to a procedure that wants it in fr5: 5.0 has $40140000 as its high word.
        LDW     0(%r3),%r25
        .CALL   ARGW0=GR,ARGW1=GR,RTNVAL=GR
        BL      twice,%rp
        LDW     4(%r3),%r26
        BL      report,%rp
        EXTRU   %r28,15,16,%r28

; The single 1.25 in fr4, to a procedure that works in general registers, by an absolute call. The result is a single.
        FLDWS   8(%r3),%fr4L
        LDIL    L'high,%r1
        .CALL   ARGW0=FR,RTNVAL=FR
        BLE     R'high(%sr4,%r1)
        COPY    %r31,%rp
        FSTWS   %fr4L,-16(%sp)
        BL      report,%rp
        LDW     -16(%sp),%r28

; A plabel that the code forms.
        LDIL    LP'own,%r22
        LDO     RP'own(%r22),%r22
        BL      $$dyncall,%r31
        COPY    %r31,%rp
        BL      report,%rp
        NOP

        BL      level,%rp
        NOP
        BL      report,%rp
        NOP
        LDI     0,%r28
        .LEAVE
        .PROCEND
