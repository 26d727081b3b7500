/* Sequential files. Every routine that a statement calls returns the I-O status as a number. */
#ifndef FILE_H
#define FILE_H

#include "cobol.h"
#include "mpefile.h"

enum mode
{
    INPUT = 1,
    OUTPUT,
    INPUT_OUTPUT,
    EXTEND
};

enum status
{
    SUCCESS = 0,
    RECORD_WAS_CUT = 4,
    OPTIONAL_IS_ABSENT = 5,
    END_OF_FILE = 10,
    PERMANENT_ERROR = 30,
    FILE_IS_FULL = 34,
    NO_SUCH_FILE = 35,
    MODE_NOT_ALLOWED = 37,
    CLOSED_WITH_LOCK = 38,
    ALREADY_OPEN = 41,
    NOT_OPEN = 42,
    NOTHING_WAS_READ = 43,
    WRONG_LENGTH = 44,
    READ_AFTER_END = 46,
    NOT_OPEN_TO_READ = 47,
    NOT_OPEN_TO_WRITE = 48,
    NOT_OPEN_TO_REWRITE = 49
};

/* What the program says of a file. */
struct description
{
    int record_size;
    int is_variable;
    int is_line_sequential;
    int is_optional;
    int limit;
    void *owner; /* the program that closes it when it is cancelled */

    /* LINAGE. The body is 0 without it. */
    int body, footing, top, bottom;
};

/* It lies in the program's data, in 160 bytes that start as zeros. Compiled code reads the first five members. */
struct file
{
    int number; /* MPE's; 0 for an OPTIONAL file that is absent */
    enum mode mode;
    int length; /* of the record that was read */
    int linage_counter;
    int is_end_of_page;

    struct description description;
    struct file *next;
    int capacity; /* of an MPE record */
    short error;  /* the last FSERR */
    char is_open, is_locked, is_past_end, was_read, was_written;
    char is_fixed, is_text, takes_control, is_byte_stream;
    char is_line_used; /* something is printed on the line where the paper stands */
    char name[64];     /* for messages */
};

/* The status for a transfer's condition code. `at_end` is that for CCG. */
enum status cob_status(struct file *, int code, enum status at_end);

#endif
