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
	.PARAM ascending,PRIV_LEV=3,ARGW0=GR,ARGW1=GR,RTNVAL=GR
ascending:
	.PROC
	.CALLINFO FRAME=0,NO_CALLS
	.ENTRY
	comclr,<<= %r25,%r26,%r28
	ldi 1,%r28
	bv,n %r0(%r2)
	.EXIT
	.PROCEND
	.SPACE $TEXT$
	.NSUBSPA $CODE$
	.align 4
	.PARAM sort,PRIV_LEV=3,ARGW0=GR,ARGW1=GR,ARGW2=GR
sort:
	.PROC
	.CALLINFO FRAME=128,CALLS,SAVE_RP,ENTRY_GR=8
	.ENTRY
	stw %r2,-20(%r30)
	stwm %r8,128(%r30)
	copy %r25,%r8
	stw %r7,-124(%r30)
	copy %r26,%r7
	stw %r5,-116(%r30)
	stw %r6,-120(%r30)
	stw %r4,-112(%r30)
	stw %r3,-108(%r30)
	comb,<<= %r25,%r26,L$3
	copy %r24,%r5
	sub %r8,%r7,%r28
L$19:
	copy %r8,%r4
	extrs %r28,28,29,%r28
	copy %r7,%r3
	ldwx,s %r28(%r7),%r6
L$5:
	comb,<< %r4,%r3,L$17
	copy %r5,%r24
L$6:
	ldw 0(%r3),%r26
	copy %r6,%r25
	copy %r5,%r22
	.CALL ARGW0=GR,ARGW1=GR
	bl $$dyncall,%r31
	copy %r31,%r2
	comib,<>,n 0,%r28,L$6
	ldo 4(%r3),%r3
	ldw 0(%r4),%r25
	copy %r6,%r26
	copy %r5,%r22
	.CALL ARGW0=GR,ARGW1=GR
	bl $$dyncall,%r31
	copy %r31,%r2
	comib,=,n 0,%r28,L$15
	ldo -4(%r4),%r4
L$18:
	copy %r6,%r26
	ldw 0(%r4),%r25
	copy %r5,%r22
	.CALL ARGW0=GR,ARGW1=GR
	bl $$dyncall,%r31
	copy %r31,%r2
	comib,<>,n 0,%r28,L$18
	ldo -4(%r4),%r4
L$15:
	comb,>>=,n %r4,%r3,L$16
	copy %r5,%r24
L$17:
	copy %r4,%r25
	.CALL ARGW0=GR,ARGW1=GR,ARGW2=GR
	bl sort,%r2
	copy %r7,%r26
	comb,<<= %r8,%r3,L$3
	copy %r3,%r7
	b L$19
	sub %r8,%r7,%r28
L$16:
	ldw 0(%r3),%r28
	ldw 0(%r4),%r19
	ldo 4(%r3),%r3
	ldo -4(%r4),%r4
	stw %r19,-4(%r3)
	b L$5
	stw %r28,4(%r4)
L$3:
	ldw -148(%r30),%r2
	ldw -124(%r30),%r7
	ldw -120(%r30),%r6
	ldw -116(%r30),%r5
	ldw -112(%r30),%r4
	ldw -108(%r30),%r3
	bv %r0(%r2)
	ldwm -128(%r30),%r8
	.EXIT
	.PROCEND
	.SPACE $PRIVATE$
	.SUBSPA $DATA$

	.align 4
L$C1:
	.STRING "check \x00"
	.align 4
L$C0:
	.word	P%ascending
	.SPACE $TEXT$
	.NSUBSPA $CODE$
	.align 4
	.EXPORT main,ENTRY,PRIV_LEV=3,RTNVAL=GR
main:
	.PROC
	.CALLINFO FRAME=128,CALLS,SAVE_RP,ENTRY_GR=10
	.ENTRY
	addil LR'L$C0-$global$,%r27
	stw %r2,-20(%r30)
	stwm %r10,128(%r30)
	ldi 10,%r10
	stw %r8,-120(%r30)
	ldo RR'L$C0-$global$(%r1),%r8
	addil LR'keys-$global$,%r27
	stw %r7,-116(%r30)
	ldo RR'keys-$global$(%r1),%r7
	addil LR'keys-$global$+802816,%r27
	stw %r9,-124(%r30)
	stw %r6,-112(%r30)
	ldo RR'keys-$global$+800000(%r1),%r6
	addil LR'keys-$global$+802816,%r27
	stw %r4,-104(%r30)
	ldo RR'keys-$global$+799996(%r1),%r9
	ldi 0,%r4
	stw %r3,-100(%r30)
	ldil L'-1831436288,%r3
	ldo 3234(%r3),%r3
	stw %r5,-108(%r30)
	copy %r7,%r5
L$28:
	copy %r7,%r21
	zdep %r3,18,19,%r20
L$27:
	xor %r20,%r3,%r20
	extru %r20,14,15,%r19
	xor %r19,%r20,%r19
	zdep %r19,26,27,%r3
	xor %r3,%r19,%r3
	stw %r3,0(%r21)
	ldo 4(%r21),%r21
	comb,<> %r21,%r6,L$27
	zdep %r3,18,19,%r20
	ldw 0(%r8),%r24
	copy %r9,%r25
	.CALL ARGW0=GR,ARGW1=GR,ARGW2=GR
	bl sort,%r2
	copy %r7,%r26
L$23:
	ldw 0(%r5),%r19
	zdep %r4,26,27,%r20
	ldo 4(%r5),%r5
	addl %r20,%r4,%r4
	comb,<> %r6,%r5,L$23
	addl %r4,%r19,%r4
	ldo -1(%r10),%r10
	comib,<> 0,%r10,L$28
	copy %r7,%r5
	addil LR'L$C1-$global$,%r27
	ldo RR'L$C1-$global$(%r1),%r26
	.CALL ARGW0=GR
	bl put,%r2
	nop
	.CALL ARGW0=GR
	bl puthex,%r2
	copy %r4,%r26
	.CALL 
	bl newline,%r2
	nop
	ldw -124(%r30),%r9
	ldw -120(%r30),%r8
	copy %r10,%r28
	ldw -148(%r30),%r2
	ldw -116(%r30),%r7
	ldw -112(%r30),%r6
	ldw -108(%r30),%r5
	ldw -104(%r30),%r4
	ldw -100(%r30),%r3
	bv %r0(%r2)
	ldwm -128(%r30),%r10
	.EXIT
	.PROCEND
	.SPACE $PRIVATE$
	.SUBSPA $BSS$

	.align 4
keys:
	.block 800000
	.IMPORT newline,CODE
	.IMPORT puthex,CODE
	.IMPORT put,CODE
	.COMPILER "SORT C 12.2"
