; A whole program without libc: NRT0 calls _start, and PRINT is in NL.PUB.SYS.
;
;   ASMXL HELLOASM.EXAMPLES.SYS
;   LINK
;   RUN $OLDPASS

        .DATA
text    .STRING "Hello from the assembler"
length  .EQU    24

        .CODE
        .IMPORT $global$,DATA
        .IMPORT PRINT,CODE
        .EXPORT _start,ENTRY
_start  .PROC
        .CALLINFO CALLS,SAVE_RP
        .ENTER
        ADDIL   LR'text-$global$,%dp
        LDO     RR'text-$global$(%r1),%arg0     ; PRINT takes a long pointer: the offset,
        LDSID   (%arg0),%arg1                   ; then its space.
        LDI     -length,%arg2                   ; A negative length counts bytes.
        .CALL   ARGW0=GR,ARGW1=GR,ARGW2=GR,ARGW3=GR
        BL      PRINT,%rp
        LDI     0,%arg3                         ; Single spacing.
        .LEAVE
        .PROCEND
