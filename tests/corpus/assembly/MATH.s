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
	.SPACE $TEXT$
	.NSUBSPA $CODE$
	.align 4
	.PARAM square,PRIV_LEV=3,ARGW0=GR,RTNVAL=GR
square:
	.PROC
	.CALLINFO FRAME=0,NO_CALLS
	.ENTRY
	stws %r26,-16(%sp)
	fldws -16(%sp),%fr22R
	xmpyu %fr22R,%fr22R,%fr22
	fstds %fr22,-16(%sp)
	ldws -16(%sp),%r28
	ldws -12(%sp),%r29
	bv %r0(%r2)
	ldo 100(%r29),%r28
	.EXIT
	.PROCEND
	.SPACE $TEXT$
	.NSUBSPA $CODE$
	.align 4
	.EXPORT calls,ENTRY,PRIV_LEV=3,RTNVAL=GR
calls:
	.PROC
	.CALLINFO FRAME=0,NO_CALLS
	.ENTRY
	addil LR'count-$global$,%r27
	ldo RR'count-$global$(%r1),%r1
	bv %r0(%r2)
	ldw 0(%r1),%r28
	.EXIT
	.PROCEND
	.SPACE $TEXT$
	.NSUBSPA $CODE$
	.align 4
	.EXPORT gcd,ENTRY,PRIV_LEV=3,ARGW0=GR,ARGW1=GR,RTNVAL=GR
gcd:
	.PROC
	.CALLINFO FRAME=0,NO_CALLS
	.ENTRY
	addil LR'count-$global$,%r27
	ldo RR'count-$global$(%r1),%r1
	ldw 0(%r1),%r28
	ldo 1(%r28),%r28
	stw %r28,0(%r1)
	movb,= %r25,%r29,L$7
	copy %r26,%r19
	copy %r19,%r26
L$9:
	copy %r29,%r28
	copy %r29,%r25
	copy %r29,%r19
	.IMPORT $$remI,MILLICODE
	bl $$remI,%r31
	nop
	movb,<> %r29,%r29,L$9
	copy %r19,%r26
	bv,n %r0(%r2)
L$7:
	bv %r0(%r2)
	copy %r26,%r28
	.EXIT
	.PROCEND
	.SPACE $TEXT$
	.SUBSPA $LIT$
	.align 8
L$C0:
	.word	1072693248
	.word	0
	.SPACE $TEXT$
	.NSUBSPA $CODE$
	.align 4
	.EXPORT power,ENTRY,PRIV_LEV=3,ARGW0=FR,ARGW1=FU,ARGW2=GR,RTNVAL=FU
power:
	.PROC
	.CALLINFO FRAME=0,NO_CALLS
	.ENTRY
	addil LR'count-$global$,%r27
	ldo RR'count-$global$(%r1),%r1
	ldw 0(%r1),%r28
	ldo 1(%r28),%r28
	stw %r28,0(%r1)
	comib,= 0,%r24,L$13
	ldo -1(%r24),%r28
	ldil LR'L$C0,%r19
	ldo RR'L$C0(%r19),%r19
	fldds 0(%r19),%fr4
L$12:
	ldo -1(%r28),%r28
	comib,<> -1,%r28,L$12
	fmpy,dbl %fr4,%fr5,%fr4
	bv,n %r0(%r2)
L$13:
	ldil LR'L$C0,%r28
	ldo RR'L$C0(%r28),%r28
	bv %r0(%r2)
	fldds 0(%r28),%fr4
	.EXIT
	.PROCEND
	.SPACE $TEXT$
	.NSUBSPA $CODE$
	.align 4
	.EXPORT blend,ENTRY,PRIV_LEV=3,ARGW0=FR,ARGW1=GR,ARGW2=FR,RTNVAL=FR
blend:
	.PROC
	.CALLINFO FRAME=0,NO_CALLS
	.ENTRY
	stws %r25,-16(%sp)
	fldws -16(%sp),%fr23L
	fcnvxf,sgl,sgl %fr23L,%fr22L
	addil LR'count-$global$,%r27
	fmpy,sgl %fr22L,%fr4L,%fr4L
	ldo RR'count-$global$(%r1),%r1
	ldw 0(%r1),%r28
	fadd,sgl %fr4L,%fr6L,%fr4L
	ldo 1(%r28),%r28
	bv %r0(%r2)
	stw %r28,0(%r1)
	.EXIT
	.PROCEND
	.SPACE $TEXT$
	.NSUBSPA $CODE$
	.align 4
	.EXPORT sum8,ENTRY,PRIV_LEV=3,ARGW0=GR,ARGW1=GR,ARGW2=GR,ARGW3=GR,RTNVAL=GR
sum8:
	.PROC
	.CALLINFO FRAME=0,NO_CALLS
	.ENTRY
	ldw -52(%r30),%r20
	ldw -56(%r30),%r19
	sh2addl %r20,%r20,%r20 
	sh1addl %r19,%r19,%r19 
	ldw -60(%r30),%r22
	ldw -64(%r30),%r28
	sh1addl %r25,%r26,%r26 
	sh1addl %r24,%r24,%r24 
	addil LR'count-$global$,%r27
	addl %r26,%r24,%r26
	ldo RR'count-$global$(%r1),%r1
	sh2addl %r23,%r26,%r26 
	ldw 0(%r1),%r21
	addl %r26,%r20,%r26
	ldo 1(%r21),%r21
	stw %r21,0(%r1)
	zdep %r22,28,29,%r20
	sh1addl %r19,%r26,%r26 
	sub %r20,%r22,%r19
	addl %r26,%r19,%r26
	bv %r0(%r2)
	sh3addl %r28,%r26,%r28 
	.EXIT
	.PROCEND
	.SPACE $TEXT$
	.NSUBSPA $CODE$
	.align 4
	.EXPORT widen,ENTRY,PRIV_LEV=3,ARGW0=GR,ARGW2=GR,ARGW3=GR,RTNVAL=GR
widen:
	.PROC
	.CALLINFO FRAME=0,NO_CALLS
	.ENTRY
	addil LR'count-$global$,%r27
	ldo RR'count-$global$(%r1),%r1
	ldw 0(%r1),%r28
	ldo 1(%r28),%r28
	copy %r24,%r29
	stw %r28,0(%r1)
	copy %r23,%r28
	copy %r26,%r20
	extrs %r26,0,1,%r19
	shd %r23,%r24,29,%r21
	add %r29,%r20,%r20
	addc %r28,%r19,%r19
	zdep %r24,28,29,%r22
	add %r22,%r20,%r29
	addc %r21,%r19,%r28
	bv,n %r0(%r2)
	.EXIT
	.PROCEND
	.SPACE $TEXT$
	.NSUBSPA $CODE$
	.align 4
	.EXPORT apply,ENTRY,PRIV_LEV=3,ARGW0=GR,ARGW1=GR,ARGW2=GR,RTNVAL=GR
apply:
	.PROC
	.CALLINFO FRAME=64,CALLS,SAVE_RP,ENTRY_GR=5
	.ENTRY
	stw %r2,-20(%r30)
	stwm %r5,64(%r30)
	copy %r26,%r5
	stw %r4,-60(%r30)
	stw %r3,-56(%r30)
	movb,= %r24,%r3,L$18
	copy %r25,%r26
	addil LR'count-$global$,%r27
	ldo RR'count-$global$(%r1),%r4
L$20:
	copy %r5,%r22
	ldo -1(%r3),%r3
	.CALL ARGW0=GR
	bl $$dyncall,%r31
	copy %r31,%r2
	ldw 0(%r4),%r19
	ldo 1(%r19),%r19
	stw %r19,0(%r4)
	comib,<> 0,%r3,L$20
	copy %r28,%r26
L$18:
	copy %r26,%r28
	ldw -84(%r30),%r2
	ldw -60(%r30),%r4
	ldw -56(%r30),%r3
	bv %r0(%r2)
	ldwm -64(%r30),%r5
	.EXIT
	.PROCEND
	.SPACE $PRIVATE$
	.SUBSPA $DATA$

	.align 4
L$C3:
	.word	P%square
	.SPACE $TEXT$
	.NSUBSPA $CODE$
	.align 4
	.EXPORT pick,ENTRY,PRIV_LEV=3,RTNVAL=GR
pick:
	.PROC
	.CALLINFO FRAME=0,NO_CALLS
	.ENTRY
	addil LR'count-$global$,%r27
	ldo RR'count-$global$(%r1),%r19
	ldw 0(%r19),%r20
	addil LR'L$C3-$global$,%r27
	ldo 1(%r20),%r20
	stw %r20,0(%r19)
	ldo RR'L$C3-$global$(%r1),%r1
	bv %r0(%r2)
	ldw 0(%r1),%r28
	.EXIT
	.PROCEND
	.SPACE $TEXT$
	.NSUBSPA $CODE$
	.align 4
	.EXPORT reverse,ENTRY,PRIV_LEV=3,ARGW0=GR
reverse:
	.PROC
	.CALLINFO FRAME=0,NO_CALLS
	.ENTRY
	addil LR'count-$global$,%r27
	ldo RR'count-$global$(%r1),%r1
	ldw 0(%r1),%r28
	ldo 1(%r28),%r28
	stw %r28,0(%r1)
	ldb 1(%r26),%r28
	comib,=,n 0,%r28,L$24
	copy %r26,%r28
	ldo 1(%r28),%r28
L$34:
	ldb 1(%r28),%r19
	comib,<>,n 0,%r19,L$34
	ldo 1(%r28),%r28
	comclr,>> %r28,%r26,%r0
	b,n L$24
L$27:
	ldb 0(%r26),%r19
	ldb 0(%r28),%r20
	ldo -1(%r28),%r28
	ldo 1(%r26),%r26
	stb %r20,-1(%r26)
	comb,>> %r28,%r26,L$27
	stb %r19,1(%r28)
L$24:
	bv,n %r0(%r2)
	.EXIT
	.PROCEND
	.SPACE $PRIVATE$
	.SUBSPA $BSS$

	.align 4
count:
	.block 4
	.COMPILER "MATH C 12.2"
