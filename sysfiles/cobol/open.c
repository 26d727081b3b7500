/*
 * OPEN and CLOSE.
 *
 * The name in ASSIGN is a formal designator, so file equations apply. As on the HP 3000, a file that OPEN has to make
 * is a temporary one, unless an equation says SAVE or its name is in HFS syntax.
 */

#include "file.h"

#pragma intrinsic HPFOPEN, FCLOSE, FGETINFO, FCHECK, FERRMSG

#define LONGEST_NAME 1023
#define DEFAULT_LIMIT 100000000

static struct file *open_files;

/* Returns the FSERR, or 0. */
static int try_open(struct file *file, const char *name, int domain)
{
    static const int accesses[] = {
        [INPUT] = ACCESS_READ, [OUTPUT] = ACCESS_WRITE, [INPUT_OUTPUT] = ACCESS_UPDATE, [EXTEND] = ACCESS_APPEND
    };
    struct description *wanted = &file->description;
    char delimited[LONGEST_NAME + 5];
    int access = accesses[file->mode];
    int disposition = domain != DOMAIN_NEW ? CLOSE_AS_IT_IS : IS_HFS_NAME(name) ? CLOSE_PERMANENT : CLOSE_TEMPORARY;
    int limit = wanted->limit > 0 ? wanted->limit : DEFAULT_LIMIT, is_ascii = 1, status;

    sprintf(delimited, "\"%s\"", name);
    HPFOPEN(&file->number, &status, ITEM_NAME, delimited, ITEM_DOMAIN, &domain, ITEM_ACCESS, &access, ITEM_FORMAT,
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
    is_listing = IS_STDLIST(options);
    file->is_byte_stream = (options & FOPTION_BYTE_STREAM) != 0;
    file->takes_control = is_listing || options & FOPTION_CCTL;
    file->is_text = file->takes_control || file->is_byte_stream || options & FOPTION_ASCII;
    file->is_fixed = HAS_FIXED_RECORDS(options);
    file->capacity = is_listing || file->is_byte_stream ? file->description.record_size : BYTES_IN(size);
}

/* The two characters before the name are "./". */
static enum status open_named(struct file *file, const char *name)
{
    int error = try_open(file, name, DOMAIN_OLD);

    if (IS_RULED_OUT(name, error))
        error = try_open(file, name -= 2, DOMAIN_OLD);
    if (!IS_MISSING(error))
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
    char path[LONGEST_NAME + 3];
    enum status status;

    if (file->is_open || file->is_locked)
        return file->is_open ? ALREADY_OPEN : CLOSED_WITH_LOCK;
    *file = (struct file){ .mode = mode, .description = *description, .linage_counter = 1 };
    length = cob_find(name, SMALLER(length, LONGEST_NAME), (const byte *)" ", 1);
    snprintf(file->name, sizeof file->name, "%.*s", length, name);
    sprintf(path, "./%.*s", length, name);
    if ((status = open_named(file, path + 2)) >= END_OF_FILE)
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

enum status cob_status(struct file *file, int code, enum status at_end)
{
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
        FCLOSE(file->number, CLOSE_AS_IT_IS, 0);
        status = cob_status(file, ccode(), PERMANENT_ERROR);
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
