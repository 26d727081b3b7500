	.LEVEL 1.1
	.SPACE $PRIVATE$
	.SUBSPA $DATA$,QUAD=1,ALIGN=8,ACCESS=31
	.SUBSPA $BSS$,QUAD=1,ALIGN=8,ACCESS=31,ZERO,SORT=82
	.SPACE $TEXT$
	.SUBSPA $LIT$,QUAD=0,ALIGN=8,ACCESS=44
	.SUBSPA $CODE$,QUAD=0,ALIGN=8,ACCESS=44,CODE_ONLY
	.IMPORT $global$,DATA
	.IMPORT $$dyncall,MILLICODE
	.SPACE $TEXT$
	.NSUBSPA $CODE$
	.SPACE $PRIVATE$
	.SUBSPA $DATA$

	.align 4
L$C0:
	.STRING "check \x00"
	.SPACE $TEXT$
	.NSUBSPA $CODE$
	.align 4
	.EXPORT main,ENTRY,PRIV_LEV=3,RTNVAL=GR
main:
	.PROC
	.CALLINFO FRAME=192,CALLS,SAVE_RP,ENTRY_GR=5
	.ENTRY
	stw %r2,-20(%r30)
	ldo 192(%r30),%r30
	ldo -184(%r30),%r29
	stw %r5,-120(%r30)
	copy %r29,%r19
	addil LR'program-$global$,%r27
	stw %r4,-116(%r30)
	ldo RR'program-$global$(%r1),%r22
	copy %r22,%r20
	stw %r3,-112(%r30)
	ldo 4096(%r22),%r21
	ldi 56,%r28
	stws,ma %r0,4(%r19)
	addib,>= -8,%r28,.-4
	stws,ma %r0,4(%r19)
	ldil L'88178688,%r28
	ldo -6043(%r28),%r28
	zdep %r28,18,19,%r19
L$20:
	xor %r19,%r28,%r28
	extru %r28,14,15,%r19
	xor %r19,%r28,%r19
	zdep %r19,26,27,%r28
	xor %r28,%r19,%r28
	extru %r28,22,23,%r19
	stb %r19,0(%r20)
	ldo 1(%r20),%r20
	comb,<> %r21,%r20,L$20
	zdep %r28,18,19,%r19
	ldil L'16384,%r28
	ldi 2,%r4
	ldo -6384(%r28),%r5
	ldi 1,%r3
	zdepi -1,23,8,%r23
	ldi 4095,%r31
	b L$14
	ldi 0,%r20
L$4:
L$13:
	ldo 1(%r20),%r20
	comclr,>= %r31,%r20,%r0
	b,n L$19
L$14:
	addl %r22,%r20,%r19
L$21:
	ldb 0(%r19),%r19
	extru %r19,28,29,%r21
	extru %r19,31,3,%r19
	comib,<<,n 6,%r19,L$4
	uaddcm %r4,%r3,%r3
	ldil L'L$6,%r28
	ldo R'L$6(%r28),%r28
	ldwx,s %r19(%r28),%r28
	bv,n %r0(%r28)
	.align 4
L$6:
	.begin_brtab
	.word L$12
	.word L$11
	.word L$10
	.word L$9
	.word L$8
	.word L$7
	.word L$5
	.end_brtab
L$7:
	extru %r3,31,1,%r19
	addl %r19,%r20,%r20
	ldo 1(%r20),%r20
	comb,>= %r31,%r20,L$21
	addl %r22,%r20,%r19
L$19:
	ldo -1(%r5),%r5
	comib,<> 0,%r5,L$14
	ldi 0,%r20
	addil LR'L$C0-$global$,%r27
	ldo RR'L$C0-$global$(%r1),%r26
	.CALL ARGW0=GR
	bl put,%r2
	nop
	.CALL ARGW0=GR
	bl puthex,%r2
	xor %r3,%r4,%r26
	.CALL 
	bl newline,%r2
	nop
	ldw -116(%r30),%r4
	ldw -112(%r30),%r3
	copy %r5,%r28
	ldw -212(%r30),%r2
	ldw -120(%r30),%r5
	bv %r0(%r2)
	ldo -192(%r30),%r30
L$8:
	zdep %r21,29,4,%r21
	addl %r29,%r21,%r21
	ldw 0(%r21),%r19
	b L$13
	addl %r4,%r19,%r4
L$9:
	zdep %r21,29,4,%r21
	addl %r29,%r21,%r21
	b L$13
	stw %r3,0(%r21)
L$10:
	extru %r21,31,4,%r21
	subi 31,%r21,%r21
	mtsar %r21
	vshd %r0,%r3,%r4
	zvdep %r3,32,%r19
	b L$13
	or %r4,%r19,%r4
L$11:
	extru %r4,28,29,%r19
	b L$13
	xor %r3,%r19,%r3
L$12:
	b L$13
	addl %r3,%r21,%r3
L$5:
	and %r4,%r23,%r19
	b L$13
	sub %r3,%r19,%r3
	.EXIT
	.PROCEND
	.SPACE $PRIVATE$
	.SUBSPA $BSS$

	.align 4
program:
	.block 4096
	.IMPORT newline,CODE
	.IMPORT puthex,CODE
	.IMPORT put,CODE
	.COMPILER "BYTECODE C 12.2"
