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
L$C3:
	.STRING "total\x00"
	.SPACE $TEXT$
	.SUBSPA $LIT$
	.align 8
L$C0:
	.word	1070858240
	.word	0
	.align 8
L$C1:
	.word	1070596096
	.word	0
	.align 8
L$C2:
	.word	1079574528
	.word	0
	.align 8
L$C12:
	.word	0
	.word	1148159575
	.SPACE $TEXT$
	.NSUBSPA $CODE$
	.align 4
	.EXPORT main,ENTRY,PRIV_LEV=3,RTNVAL=GR
main:
	.PROC
	.CALLINFO FRAME=64,CALLS,SAVE_RP
	.ENTRY
	stw %r2,-20(%r30)
	addil LR'grid-$global$,%r27
	ldo 64(%r30),%r30
	ldo RR'grid-$global$(%r1),%r24
	ldi 2600,%r22
	ldi 4000,%r29
	copy %r24,%r31
L$2:
	ldo -2600(%r22),%r19
	copy %r31,%r21
L$3:
	stws %r19,-16(%sp)
	fldws -16(%sp),%fr23L
	ldil LR'L$C12,%r1
	ldo RR'L$C12(%r1),%r1
	fldds 0(%r1),%fr22
	xmpyu %fr23L,%fr22R,%fr22
	ldo 8(%r21),%r21
	fstds %fr22,-16(%sp)
	ldws -16(%sp),%r25
	ldws -12(%sp),%r26
	sub %r19,%r25,%r28
	extru %r28,30,31,%r28
	addl %r28,%r25,%r28
	extru %r28,25,26,%r28
	sh2addl %r28,%r28,%r20 
	sh2addl %r20,%r20,%r20 
	sh2addl %r20,%r28,%r28 
	sub %r19,%r28,%r28
	stws %r28,-16(%sp)
	fldws -16(%sp),%fr23L
	fcnvxf,sgl,dbl %fr23L,%fr22
	ldo 13(%r19),%r19
	comb,<> %r22,%r19,L$3
	fstds %fr22,-8(%r21)
	ldo 7(%r19),%r22
	comb,<> %r29,%r22,L$2
	ldo 1600(%r31),%r31
	ldil LR'L$C0,%r28
	ldo RR'L$C0(%r28),%r28
	fldds 0(%r28),%fr27
	addil LR'grid-$global$,%r27
	ldil LR'L$C1,%r28
	ldo RR'grid-$global$+1608(%r1),%r25
	ldo RR'L$C1(%r28),%r28
	fldds 0(%r28),%fr26
	ldil L'-311296,%r23
	ldi 400,%r26
	ldo 1584(%r25),%r2
	ldo -7104(%r23),%r23
	copy %r25,%r29
L$17:
	copy %r2,%r31
	ldi 3200,%r22
	ldi 0,%r21
	ldi -1600,%r20
L$8:
	fldds 0(%r29),%fr24
	fldds -8(%r29),%fr23
	copy %r29,%r28
L$5:
	addl %r20,%r28,%r19
	addl %r19,%r21,%r1
	fldds 0(%r1),%fr22
	addl %r19,%r22,%r19
	fldds 0(%r19),%fr25
	fadd,dbl %fr22,%fr25,%fr22
	fadd,dbl %fr22,%fr23,%fr22
	fcpy,dbl %fr24,%fr23
	fldds 8(%r28),%fr24
	fadd,dbl %fr22,%fr24,%fr22
	fmpy,dbl %fr23,%fr26,%fr23
	fmpy,dbl %fr22,%fr27,%fr22
	fsub,dbl %fr22,%fr23,%fr23
	ldo 8(%r28),%r28
	comb,<> %r31,%r28,L$5
	fstds %fr23,-8(%r28)
	ldo 1600(%r29),%r29
	ldo -1600(%r20),%r20
	ldo 1600(%r21),%r21
	ldo 1600(%r22),%r22
	comb,<> %r23,%r20,L$8
	ldo 1600(%r28),%r31
	ldo -1(%r26),%r26
	comib,<>,n 0,%r26,L$17
	copy %r25,%r29
	fcpy,dbl %fr0,%fr22
	ldil L'327680,%r20
	ldo 1600(%r24),%r19
	ldo -6080(%r20),%r20
	addl %r24,%r20,%r20
	ldo -1600(%r19),%r28
L$9:
	fldds 0(%r28),%fr23
	ldo 8(%r28),%r28
	comb,<> %r28,%r19,L$9
	fadd,dbl %fr22,%fr23,%fr22
	ldo 1600(%r19),%r19
	comb,<> %r19,%r20,L$9
	ldo -1600(%r19),%r28
	ldil LR'L$C2,%r28
	ldo RR'L$C2(%r28),%r28
	fldds 0(%r28),%fr23
	fmpy,dbl %fr22,%fr23,%fr22
	addil LR'L$C3-$global$,%r27
	fcnvfxt,dbl,sgl %fr22,%fr23L
	ldo RR'L$C3-$global$(%r1),%r26
	fstws %fr23L,-16(%sp)
	ldws -16(%sp),%r25
	.CALL ARGW0=GR,ARGW1=GR
	bl show,%r2
	nop
	ldi 0,%r28
	ldw -84(%r30),%r2
	bv %r0(%r2)
	ldo -64(%r30),%r30
	.EXIT
	.PROCEND
	.SPACE $PRIVATE$
	.SUBSPA $BSS$

	.align 8
grid:
	.block 320000
	.IMPORT show,CODE
	.COMPILER "GRID C 12.2"
