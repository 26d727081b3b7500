/* The FORTRAN run-time library. Compiled code calls the FTN_ routines; the ftn_ ones are the library's own. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "mpefile.h"

#define LONGEST_NAME 255
#define LONGEST_QUOTE 40 /* of the user's text, in a message */
#define STANDARD_ERROR 0
#define STANDARD_INPUT 5
#define STANDARD_OUTPUT 6

/* These three lists are the compiler's, in its order. */
enum kind
{
    INTEGER,
    REAL,
    COMPLEX,
    LOGICAL,
    CHARACTER
};
enum operation
{
    DO_READ,
    DO_WRITE,
    DO_OPEN,
    DO_CLOSE,
    DO_INQUIRE,
    DO_REWIND,
    DO_BACKSPACE,
    DO_ENDFILE
};
enum specifier
{
    UNIT,
    INTERNAL,
    RECORDS,
    FMT,
    LIST_DIRECTED,
    REC,
    IOSTAT,
    FILE_NAME,
    STATUS,
    ACCESS,
    FORM,
    RECL,
    BLANK,
    EXIST,
    OPENED,
    NUMBER,
    NAMED,
    NAME,
    SEQUENTIAL,
    DIRECT,
    FORMATTED,
    UNFORMATTED,
    NEXTREC,
    ERR,
    END,
    ACTION,
    POSITION,
    ADVANCE,
    SPECIFIERS
};

/* The values of IOSTAT. */
enum status
{
    END_OF_FILE = -1,
    BAD_FORMAT = 900,
    BAD_UNIT,
    BAD_USE,
    BAD_SPECIFIER,
    BAD_DATA,
    BAD_RECORD,
    FILE_ERROR
};

struct item
{
    char *address;
    int kind, size;
};

struct unit
{
    struct unit *next;
    int number;
    short file;
    char name[LONGEST_NAME + 1]; /* Empty for a scratch file. */
    int capacity; /* The longest record that the file takes. */
    int record_length, next_record; /* For direct access; the length is 0 otherwise. */
    char is_formatted, is_form_undecided, blanks_are_zeros, is_printer, is_standard_list, is_fixed, is_byte_stream;
    char is_read_only;
    char is_past_end; /* After ENDFILE, or a read that met the end. */
    char is_in_line; /* A printer's last record did not end its line, so the next has no carriage control. */
    char *held; /* The start of a record that a later WRITE will finish, or null. */
    int held_length;
    char was_written; /* The last thing done was a sequential write, so the file ends here. */
};

/* A data edit descriptor. A part that is left out is -1. */
struct edit
{
    int letter, width, digits, exponent;
    char is_scientific; /* ES: one digit before the point, whatever the scale factor. */
};

#define DEEPEST_GROUP 16

struct format
{
    const char *at, *end;
    const char *reversion; /* Where to go on when the format ends before the list does. */
    struct
    {
        const char *start;
        int left;
    } groups[DEEPEST_GROUP];
    int depth, repeats, scale;
    struct edit edit;
    char shows_plus, blanks_are_zeros, has_data;
};

/* The state of list-directed transfer. */
struct list
{
    int repeats;
    char *value; /* The text of the value that is being repeated. */
    int length, room;
    char is_null, is_ended, needs_separator, follows_string;
};

/* An I/O statement under way. A function in its list may run another. */
struct statement
{
    int operation, line, status;
    const char *source;
    struct item given[SPECIFIERS];
    struct unit *unit; /* Null for an internal file. */
    int internal_record;
    char *record;
    int length, column, room;
    char stays_on_line;
    struct format format;
    struct list list;
};

#define HAS(io, specifier) ((io)->given[specifier].address != NULL)
#define IS_READING(io) ((io)->operation == DO_READ)

/* statement.c */
void ftn_error(struct statement *io, int status, const char *message, ...);
void ftn_grow(struct statement *io, char **buffer, int *room, int size);
long long ftn_integer(const struct item *item);
void ftn_set_integer(const struct item *item, long long value);
double ftn_real(const struct item *item);
void ftn_set_real(const struct item *item, double value);

/* unit.c and inquire.c */
int ftn_choice(struct statement *io, int specifier, const char *words, int by_default);
struct unit *ftn_find_unit(int number);
struct unit *ftn_find_file(struct statement *io, char *name, int *exists);
struct unit *ftn_unit(struct statement *io, int is_formatted);
void ftn_file_error(struct statement *io, short file, const char *name);
void ftn_end_written(struct unit *unit);
void ftn_release_all(void);
void ftn_open(struct statement *io), ftn_close(struct statement *io), ftn_inquire(struct statement *io);

/* record.c */
void ftn_read_record(struct statement *io), ftn_write_record(struct statement *io);
void ftn_next_record(struct statement *io), ftn_position(struct statement *io);
void ftn_release(struct statement *io, struct unit *unit);
void ftn_finish_writing(struct statement *io), ftn_resume_writing(struct statement *io);
char *ftn_reserve(struct statement *io, int count);

/* format.c, input.c, output.c and list.c */
void ftn_begin_format(struct statement *io);
void ftn_formatted(struct statement *io, const struct item *item);
void ftn_read_edited(struct statement *io, const struct edit *edit, const struct item *item);
void ftn_bad_data(struct statement *io, const struct edit *edit, const char *text, int length);
void ftn_convert(struct statement *io, const struct edit *edit, const struct item *item, const char *text, int length);
void ftn_write_edited(struct statement *io, const struct edit *edit, const struct item *item);
void ftn_edit_real(const struct format *format, const struct edit *edit, double value, int is_listed, char *field);
void ftn_read_listed(struct statement *io, const struct item *item);
void ftn_write_listed(struct statement *io, const struct item *item);

void FTN_ASSIGN(char *target, int target_length, const char *source, int source_length);
int FTN_LEN_TRIM(const char *text, int length);
void FTN_FAIL(const char *source, int line, const char *message);
