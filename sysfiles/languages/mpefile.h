/* The numbers of the file system's intrinsics, for the run-time libraries of FORTRAN, Pascal and COBOL. */

#ifndef MPEFILE_H
#define MPEFILE_H

#include <mpe.h>

#define LONGEST_RECORD 32766

/* HPFOPEN's items. */
#define ITEM_NAME 2
#define ITEM_DOMAIN 3
#define ITEM_DESIGNATOR 5
#define ITEM_FORMAT 6
#define ITEM_ACCESS 11
#define ITEM_RECORD_SIZE 19
#define ITEM_LIMIT 35
#define ITEM_DISPOSITION 50
#define ITEM_ASCII 53

#define DOMAIN_NEW 0
#define DOMAIN_OLD 3
#define DOMAIN_CREATE 4

#define DESIGNATOR_STDLIST 1
#define DESIGNATOR_STDINX 5

#define ACCESS_READ 0
#define ACCESS_WRITE 1
#define ACCESS_APPEND 3
#define ACCESS_BOTH 4
#define ACCESS_UPDATE 5

#define CLOSE_AS_IT_IS 0
#define CLOSE_PERMANENT 1
#define CLOSE_TEMPORARY 2
#define CLOSE_DELETE 4

/* The foptions of FOPEN and FGETINFO. Their lowest bits are the domain. */
#define FOPTION_ASCII 0x4
#define FOPTION_VARIABLE 0x40
#define FOPTION_CCTL 0x100
#define FOPTION_BYTE_STREAM 0x4000
#define IS_STDLIST(options) (((options) >> 3 & 7) == DESIGNATOR_STDLIST)
#define HAS_FIXED_RECORDS(options) (((options) & (0xC0 | FOPTION_BYTE_STREAM)) == 0)

/* A size counts bytes if it is negative, else halfwords. */
#define BYTES_IN(size) ((size) < 0 ? -(size) : 2 * (size))

/* FCONTROL's codes, and the carriage control of FWRITE and PRINT. */
#define CONTROL_REWIND 5
#define CONTROL_WRITE_EOF 6
#define SINGLE_SPACE 0
#define PAGE_EJECT '1'
#define STAY_ON_LINE 0320

#define FSERR_NO_ACCOUNT 50
#define FSERR_NO_GROUP 51
#define FSERR_NO_PERMANENT 52
#define FSERR_NO_TEMPORARY 53
#define FSERR_INVALID_NAME 54
#define FSERR_SECURITY 93
#define IS_MISSING(error) ((error) == FSERR_NO_PERMANENT || (error) == FSERR_NO_TEMPORARY)

/* MPE syntax rules out "data.txt" when there is no group TXT. Such a name is then taken for "./data.txt". */
#define IS_HFS_NAME(name) (*(name) == '.' || *(name) == '/')
#define IS_RULED_OUT(name, error) \
    (!IS_HFS_NAME(name) && *(name) != '$' && *(name) != '*' && *(name) != '\0' \
        && ((error) == FSERR_NO_ACCOUNT || (error) == FSERR_NO_GROUP || (error) == FSERR_INVALID_NAME))

#endif
