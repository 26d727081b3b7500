/* The Pascal run-time. Compiled code calls the P_ routines; the others are its own. */

#include <stddef.h>
#include "mpefile.h"

#define LINE_LIMIT LONGEST_RECORD

/* A variable of type string[n]. */
typedef struct
{
    int length;
    char text[1];
} String;

typedef enum { CLOSED, READING, WRITING, DIRECT } Mode;

/* What the buffer variable holds. Reading waits until it is needed, so that a prompt can come first. */
typedef enum { UNREAD, HELD, AT_END } State;

typedef enum { DISC, STANDARD, IN_STRING } Device;

/* A file variable points to one of these once it has been opened or named. */
typedef struct File
{
    struct File *next;
    struct File **variable;
    char name[256];     /* empty for a scratch file */
    Mode mode;
    State state;
    Device device;
    short number;       /* MPE's file number, or 0 */
    int is_new;
    int is_kept;        /* a new file is to be permanent */
    int is_padded;      /* its records have a fixed length, and so trailing blanks */
    int is_stream;      /* it is a byte stream, in which a line feed ends each line */
    int size;           /* of a component; 0 for a text file */
    int position;       /* the components before the buffer variable */
    char *buffer;       /* a component, or a line */
    int length;         /* of the line */
    int column;         /* the characters before the buffer variable */
    int limit;          /* the longest line */
    char window;        /* the buffer variable of a text file */
    String *string;     /* what STRWRITE writes to */
} File;

void P_FAIL(const char *message);
void P_OUT_OF_RANGE(const char *what, int value, int low, int high);
void P_CLOSE_WITHIN(char *start, int size);
void P_FINISH(void);
char *P_BUFFER(File **variable, int size);
void P_GET(File **variable);
int P_EOLN(File **variable);
void *P_NEW(int size);
int P_TRIMMED_LENGTH(const char *text, int length);
void P_STRING_OVERLAY(String *string, int limit, const char *text, int length, int position);

void p_report(const char *message);
void p_file_fail(const File *file, const char *message);
void p_check_call(const File *file, const char *message);
File *p_file_of(File **variable);
File *p_opened(File **variable);
File *p_in_mode(File **variable, Mode mode);
State p_fetch(File *file);
void p_end_line(File *file);
void p_write(File *file, const char *text, int length);
