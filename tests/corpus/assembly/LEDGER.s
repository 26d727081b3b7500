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
	.SUBSPA $LIT$
	.align 8
L$C1:
	.word	0
	.word	954437177
	.align 8
L$C2:
	.word	0
	.word	-252645135
	.align 8
L$C3:
	.word	0
	.word	-858993459
	.SPACE $TEXT$
	.NSUBSPA $CODE$
	.align 4
	.EXPORT main,ENTRY,PRIV_LEV=3,RTNVAL=GR
main:
	.PROC
	.CALLINFO FRAME=128,CALLS,SAVE_RP,ENTRY_GR=7
	.ENTRY
	ldil L'16384,%r28
	stw %r2,-20(%r30)
	ldo -6384(%r28),%r20
	ldo 128(%r30),%r30
	addil LR'balance-$global$,%r27
	stw %r5,-100(%r30)
	stw %r7,-108(%r30)
	ldo RR'balance-$global$(%r1),%r5
	addl %r5,%r28,%r19
	stw %r6,-104(%r30)
	copy %r5,%r28
	stw %r4,-96(%r30)
	stw %r3,-92(%r30)
L$2:
	stw %r20,0(%r28)
	ldo 4(%r28),%r28
	comb,<> %r28,%r19,L$2
	ldo 37(%r20),%r20
	ldi 1,%r2
	ldi 0,%r7
	ldo -120(%r30),%r22
	ldi 4096,%r3
	ldi 601,%r6
	ldo 1200(%r2),%r4
L$14:
	copy %r5,%r24
	ldi 0,%r23
L$7:
	addl %r23,%r2,%r28
	ldil LR'L$C1,%r1
	stws %r28,-16(%sp)
	fldws -16(%sp),%fr23L
	ldw 0(%r24),%r21
	ldo RR'L$C1(%r1),%r1
	fldds 0(%r1),%fr22
	xmpyu %fr23L,%fr22R,%fr22
	stws %r23,-16(%sp)
	fldws -16(%sp),%fr23L
	fstds %fr22,-16(%sp)
	ldws -16(%sp),%r19
	ldws -12(%sp),%r20
	extru %r19,30,31,%r19
	stws %r21,-16(%sp)
	fldws -16(%sp),%fr22L
	sh3addl %r19,%r19,%r19 
	sub %r28,%r19,%r28
	ldo 3(%r28),%r28
	stws %r28,-16(%sp)
	fldws -16(%sp),%fr22R
	xmpyu %fr22R,%fr22L,%fr22
	fstds %fr22,-16(%sp)
	ldws -16(%sp),%r28
	ldws -12(%sp),%r29
	copy %r4,%r25
	copy %r29,%r26
	.IMPORT $$divI,MILLICODE
	bl $$divI,%r31
	nop
	ldil LR'L$C2,%r1
	ldo RR'L$C2(%r1),%r1
	fldds 0(%r1),%fr22
	xmpyu %fr23L,%fr22R,%fr22
	copy %r21,%r26
	fstds %fr22,-16(%sp)
	ldws -16(%sp),%r19
	ldws -12(%sp),%r20
	extru %r19,27,28,%r19
	copy %r29,%r28
	zdep %r19,27,28,%r25
	addl %r25,%r19,%r25
	sub %r23,%r25,%r25
	ldo 200(%r25),%r25
	bl $$divI,%r31
	nop
	sub %r28,%r29,%r26
	addl %r26,%r21,%r26
	comib,>= 0,%r26,L$4
	stw %r26,0(%r24)
	ldi 0,%r21
L$5:
	stws %r26,-16(%sp)
	fldws -16(%sp),%fr23L
	ldil LR'L$C3,%r1
	ldo RR'L$C3(%r1),%r1
	fldds 0(%r1),%fr22
	xmpyu %fr23L,%fr22R,%fr22
	copy %r21,%r20
	fstds %fr22,-16(%sp)
	ldws -16(%sp),%r28
	ldws -12(%sp),%r29
	ldo 1(%r21),%r21
	extru %r28,28,29,%r19
	addl %r22,%r21,%r31
	sh2addl %r19,%r19,%r28 
	zdep %r28,30,31,%r28
	sub %r26,%r28,%r28
	ldo 48(%r28),%r28
	stb %r28,-1(%r31)
	copy %r26,%r28
	comib,< 9,%r28,L$5
	copy %r19,%r26
	addl %r22,%r20,%r28
L$6:
	zdep %r7,26,27,%r19
	ldb 0(%r28),%r20
	sub %r19,%r7,%r19
	extrs %r20,31,8,%r20
	copy %r28,%r21
	addl %r20,%r19,%r7
	comb,<> %r21,%r22,L$6
	ldo -1(%r28),%r28
L$4:
	ldo 1(%r23),%r23
	comb,<> %r3,%r23,L$7
	ldo 4(%r24),%r24
	ldo 1(%r2),%r2
	comb,<> %r6,%r2,L$14
	ldo 1200(%r2),%r4
	addil LR'L$C0-$global$,%r27
	ldo RR'L$C0-$global$(%r1),%r26
	.CALL ARGW0=GR
	bl put,%r2
	nop
	.CALL ARGW0=GR
	bl puthex,%r2
	copy %r7,%r26
	.CALL 
	bl newline,%r2
	nop
	ldw -108(%r30),%r7
	ldw -104(%r30),%r6
	ldi 0,%r28
	ldw -148(%r30),%r2
	ldw -100(%r30),%r5
	ldw -96(%r30),%r4
	ldw -92(%r30),%r3
	bv %r0(%r2)
	ldo -128(%r30),%r30
	.EXIT
	.PROCEND
	.SPACE $PRIVATE$
	.SUBSPA $BSS$

	.align 4
balance:
	.block 16384
	.IMPORT newline,CODE
	.IMPORT puthex,CODE
	.IMPORT put,CODE
	.COMPILER "LEDGER C 12.2"
