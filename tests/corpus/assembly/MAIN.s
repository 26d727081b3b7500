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
	.PARAM step,PRIV_LEV=3,ARGW0=GR,RTNVAL=GR
step:
	.PROC
	.CALLINFO FRAME=0,NO_CALLS
	.ENTRY
	zdep %r26,30,31,%r28
	bv %r0(%r2)
	ldo 3(%r28),%r28
	.EXIT
	.PROCEND
	.SPACE $PRIVATE$
	.SUBSPA $DATA$

	.align 4
L$C0:
	.STRING "gcd\x00"
	.align 4
L$C3:
	.STRING "power\x00"
	.align 4
L$C7:
	.STRING "blend\x00"
	.align 4
L$C8:
	.STRING "sum8\x00"
	.align 4
L$C9:
	.STRING "widen\x00"
	.align 4
L$C11:
	.STRING "callback\x00"
	.align 4
L$C12:
	.STRING "plabel\x00"
	.align 4
L$C13:
	.STRING "calls\x00"
	.SPACE $TEXT$
	.SUBSPA $LIT$
	.align 8
L$C1:
	.word	1073217536
	.word	0
	.align 8
L$C2:
	.word	1083129856
	.word	0
	.align 4
L$C4:
	.word	1048576000
	.align 4
L$C5:
	.word	1075838976
	.align 4
L$C6:
	.word	1120403456
	.SPACE $PRIVATE$
	.SUBSPA $DATA$

	.align 4
L$C10:
	.word	P%step
	.SPACE $TEXT$
	.NSUBSPA $CODE$
	.align 4
	.EXPORT main,ENTRY,PRIV_LEV=3,RTNVAL=GR
main:
	.PROC
	.CALLINFO FRAME=128,CALLS,SAVE_RP,ENTRY_GR=4
	.ENTRY
	ldil L'1819246592,%r28
	ldo -7836(%r28),%r28
	stw %r2,-20(%r30)
	ldo 128(%r30),%r30
	stw %r28,-120(%r30)
	ldil L'24576,%r28
	ldo 1394(%r28),%r28
	stw %r4,-112(%r30)
	ldi 1071,%r26
	stw %r3,-108(%r30)
	ldi 462,%r25
	ldi 7,%r4
	stb %r0,-114(%r30)
	ldi 5,%r3
	.CALL ARGW0=GR,ARGW1=GR
	bl gcd,%r2
	sth %r28,-116(%r30)
	addil LR'L$C0-$global$,%r27
	ldo RR'L$C0-$global$(%r1),%r26
	.CALL ARGW0=GR,ARGW1=GR
	bl show,%r2
	copy %r28,%r25
	ldil LR'L$C1,%r28
	ldo RR'L$C1(%r28),%r28
	fldds 0(%r28),%fr5
	.CALL ARGW0=FR,ARGW1=FU,ARGW2=GR
	bl power,%r2
	ldi 10,%r24
	ldil LR'L$C2,%r28
	ldo RR'L$C2(%r28),%r28
	fldds 0(%r28),%fr22
	fmpy,dbl %fr4,%fr22,%fr4
	addil LR'L$C3-$global$,%r27
	fcnvfxt,dbl,sgl %fr4,%fr22L
	ldo RR'L$C3-$global$(%r1),%r26
	fstws %fr22L,-16(%sp)
	ldws -16(%sp),%r25
	.CALL ARGW0=GR,ARGW1=GR
	bl show,%r2
	nop
	ldil LR'L$C4,%r28
	ldo RR'L$C4(%r28),%r28
	fldws 0(%r28),%fr6L
	ldil LR'L$C5,%r28
	ldo RR'L$C5(%r28),%r28
	fldws 0(%r28),%fr4L
	.CALL ARGW0=FR,ARGW1=GR,ARGW2=FR
	bl blend,%r2
	ldi 3,%r25
	ldil LR'L$C6,%r28
	ldo RR'L$C6(%r28),%r28
	fldws 0(%r28),%fr22L
	fmpy,sgl %fr4L,%fr22L,%fr4L
	addil LR'L$C7-$global$,%r27
	fcnvfxt,sgl,sgl %fr4L,%fr4L
	ldo RR'L$C7-$global$(%r1),%r26
	fstws %fr4L,-16(%sp)
	ldws -16(%sp),%r25
	.CALL ARGW0=GR,ARGW1=GR
	bl show,%r2
	nop
	stw %r4,-60(%r30)
	ldi 8,%r19
	stw %r19,-64(%r30)
	ldi 4,%r23
	ldi 6,%r19
	ldi 3,%r24
	stw %r19,-56(%r30)
	stw %r3,-52(%r30)
	ldi 1,%r26
	.CALL ARGW0=GR,ARGW1=GR,ARGW2=GR,ARGW3=GR
	bl sum8,%r2
	ldi 2,%r25
	addil LR'L$C8-$global$,%r27
	ldo RR'L$C8-$global$(%r1),%r26
	.CALL ARGW0=GR,ARGW1=GR
	bl show,%r2
	copy %r28,%r25
	ldil L'591751049,%r29
	ldi 1,%r28
	copy %r28,%r23
	ldo R'591751049(%r29),%r24
	.CALL ARGW0=GR,ARGW2=GR,ARGW3=GR
	bl widen,%r2
	copy %r4,%r26
	addil LR'L$C9-$global$,%r27
	ldo RR'L$C9-$global$(%r1),%r26
	.CALL ARGW0=GR,ARGW1=GR
	bl show,%r2
	shd %r28,%r29,8,%r25
	addil LR'L$C10-$global$,%r27
	ldo RR'L$C10-$global$(%r1),%r1
	ldw 0(%r1),%r26
	copy %r3,%r24
	.CALL ARGW0=GR,ARGW1=GR,ARGW2=GR
	bl apply,%r2
	ldi 1,%r25
	addil LR'L$C11-$global$,%r27
	ldo RR'L$C11-$global$(%r1),%r26
	.CALL ARGW0=GR,ARGW1=GR
	bl show,%r2
	copy %r28,%r25
	.CALL 
	bl pick,%r2
	nop
	ldi 12,%r26
	copy %r28,%r22
	.CALL ARGW0=GR
	bl $$dyncall,%r31
	copy %r31,%r2
	addil LR'L$C12-$global$,%r27
	ldo RR'L$C12-$global$(%r1),%r26
	.CALL ARGW0=GR,ARGW1=GR
	bl show,%r2
	copy %r28,%r25
	.CALL ARGW0=GR
	bl reverse,%r2
	ldo -120(%r30),%r26
	.CALL ARGW0=GR
	bl say,%r2
	ldo -120(%r30),%r26
	.CALL 
	bl calls,%r2
	nop
	addil LR'L$C13-$global$,%r27
	ldo RR'L$C13-$global$(%r1),%r26
	.CALL ARGW0=GR,ARGW1=GR
	bl show,%r2
	copy %r28,%r25
	ldw -112(%r30),%r4
	ldw -108(%r30),%r3
	ldi 0,%r28
	ldw -148(%r30),%r2
	bv %r0(%r2)
	ldo -128(%r30),%r30
	.EXIT
	.PROCEND
	.IMPORT calls,CODE
	.IMPORT say,CODE
	.IMPORT reverse,CODE
	.IMPORT pick,CODE
	.IMPORT apply,CODE
	.IMPORT widen,CODE
	.IMPORT sum8,CODE
	.IMPORT blend,CODE
	.IMPORT power,CODE
	.IMPORT show,CODE
	.IMPORT gcd,CODE
	.COMPILER "MAIN C 12.2"
