/*
 * OPEN and CLOSE.
 *
 * The name in ASSIGN is a formal designator, so file equations apply. As on the HP 3000, a file that OPEN has to make
 * is a temporary one, unless an equation says SAVE.
 */

#include "file.h"

#pragma intrinsic HPFOPEN, FCLOSE, FGETINFO, FCHECK, FERRMSG

enum
{
    ITEM_NAME = 2,
    ITEM_DOMAIN,
    ITEM_FORMAT = 6,
    ITEM_ACCESS = 11,
    ITEM_RECORD_SIZE = 19,
    ITEM_LIMIT = 35,
    ITEM_DISPOSITION = 50,
    ITEM_ASCII = 53
};

#define DOMAIN_NEW 0
#define DOMAIN_OLD 3
#define CLOSE_TEMPORARY 2
#define FSERR_NO_PERMANENT 52
#define FSERR_NO_TEMPORARY 53
#define FSERR_SECURITY 93
#define FOPTION_ASCII 0x4
#define FOPTION_DESIGNATOR 0x38
#define FOPTION_STDLIST 0x8
#define FOPTION_FORMAT 0xC0
#define FOPTION_CCTL 0x100
#define FOPTION_BYTE_STREAM 0x4000
#define DEFAULT_LIMIT 100000000

static struct file *open_files;

/* Returns the FSERR, or 0. */
static int try_open(struct file *file, const char *name, int domain)
{
    static const int accesses[] = { [INPUT] = 0, [OUTPUT] = 1, [INPUT_OUTPUT] = 5, [EXTEND] = 3 };
    struct description *wanted = &file->description;
    int access = accesses[file->mode], disposition = domain == DOMAIN_NEW ? CLOSE_TEMPORARY : 0;
    int limit = wanted->limit > 0 ? wanted->limit : DEFAULT_LIMIT, is_ascii = 1, status;

    HPFOPEN(&file->number, &status, ITEM_NAME, name, ITEM_DOMAIN, &domain, ITEM_ACCESS, &access, ITEM_FORMAT,
        &wanted->is_variable, ITEM_ASCII, &is_ascii, ITEM_RECORD_SIZE, &wanted->record_size, ITEM_LIMIT, &limit,
        ITEM_DISPOSITION, &disposition);
    return file->error = -(status >> 16);
}

static void learn_layout(struct file *file)
{
    unsigned short options;
    short size;
    int is_listing;

    FGETINFO(file->number, , &options, , &size);
    is_listing = (options & FOPTION_DESIGNATOR) == FOPTION_STDLIST;
    file->is_byte_stream = (options & FOPTION_BYTE_STREAM) != 0;
    file->takes_control = is_listing || options & FOPTION_CCTL;
    file->is_text = file->takes_control || file->is_byte_stream || options & FOPTION_ASCII;
    file->is_fixed = (options & FOPTION_FORMAT) == 0;
    file->capacity = is_listing || file->is_byte_stream ? file->description.record_size : size < 0 ? -size : 2 * size;
}

static enum status open_named(struct file *file, const char *name)
{
    int error = try_open(file, name, DOMAIN_OLD);

    if (error != FSERR_NO_PERMANENT && error != FSERR_NO_TEMPORARY)
        return error == 0 ? SUCCESS : error == FSERR_SECURITY ? MODE_NOT_ALLOWED : PERMANENT_ERROR;
    if (file->mode != OUTPUT && !file->description.is_optional)
        return NO_SUCH_FILE;
    if (file->mode != INPUT && try_open(file, name, DOMAIN_NEW) != 0)
        return PERMANENT_ERROR;
    return file->mode == OUTPUT ? SUCCESS : OPTIONAL_IS_ABSENT;
}

enum status COB_OPEN(struct file *file, enum mode mode, const byte *name, int length,
    const struct description *description)
{
    char delimited[1026];
    enum status status;

    if (file->is_open || file->is_locked)
        return file->is_open ? ALREADY_OPEN : CLOSED_WITH_LOCK;
    *file = (struct file){ .mode = mode, .description = *description, .linage_counter = 1 };
    length = cob_find(name, SMALLER(length, 1023), (const byte *)" ", 1);
    snprintf(file->name, sizeof file->name, "%.*s", length, name);
    sprintf(delimited, "\"%.*s\"", length, name);
    if ((status = open_named(file, delimited)) >= END_OF_FILE)
        return status;
    if (file->number != 0)
        learn_layout(file);
    file->error = 0;
    file->is_line_used = description->body == 0;
    file->is_open = 1;
    file->next = open_files;
    open_files = file;
    return status;
}

enum status cob_transfer_status(struct file *file, enum status at_end)
{
    int code = ccode();

    if (code == CCL)
        FCHECK(file->number, &file->error);
    return code == CCE ? SUCCESS : code == CCG ? at_end : PERMANENT_ERROR;
}

enum status COB_CLOSE(struct file *file, int locks)
{
    struct file **link = &open_files;
    enum status status = SUCCESS;

    if (!file->is_open)
        return NOT_OPEN;
    while (*link != NULL && *link != file)
        link = &(*link)->next;
    if (*link != NULL)
        *link = file->next;
    if (file->number != 0)
    {
        FCLOSE(file->number, 0, 0);
        status = cob_transfer_status(file, PERMANENT_ERROR);
    }
    file->number = file->is_open = 0;
    file->is_locked = locks;
    return status;
}

/* Closes the files of one program, or with null those of all. */
void COB_CLOSE_FILES(void *owner)
{
    struct file *file;

    for (file = open_files; file != NULL; file = file->next)
    {
        if (owner == NULL || file->description.owner == owner)
            COB_CLOSE(file, 0);
    }
}

static const char *meaning(enum status status)
{
    switch (status)
    {
    case END_OF_FILE:
        return "READ met the end of the file and has no AT END phrase";
    case FILE_IS_FULL:
        return "the file is full";
    case CLOSED_WITH_LOCK:
        return "the file was closed WITH LOCK";
    case ALREADY_OPEN:
        return "the file is open already";
    case NOT_OPEN:
        return "the file is not open";
    case NOTHING_WAS_READ:
        return "REWRITE must follow a READ";
    case WRONG_LENGTH:
        return "the record's length does not suit the file";
    case READ_AFTER_END:
        return "READ after the end of the file";
    case NOT_OPEN_TO_READ:
        return "the file is not open for INPUT or I-O";
    case NOT_OPEN_TO_WRITE:
        return "the file is not open for OUTPUT or EXTEND";
    case NOT_OPEN_TO_REWRITE:
        return "the file is not open for I-O";
    default:
        return NULL;
    }
}

void COB_FILE_FAIL(const char *source, int line, struct file *file, const char *name, enum status status)
{
    char text[80];
    short length = 0;

    if (status == WRONG_LENGTH && file->capacity < file->description.record_size)
    {
        COB_FAIL(source, line, "%s has status %d: its records have up to %d bytes, but those of %s only %d",
            name, status, file->description.record_size, file->name, file->capacity);
    }
    if (meaning(status) != NULL)
        COB_FAIL(source, line, "%s has status %d: %s", name, status, meaning(status));
    FERRMSG(&file->error, text, &length);
    COB_FAIL(source, line, "%s has status %d: %s: %.*s", name, status, file->name, length, text);
}
