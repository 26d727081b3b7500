/*
 * Units and their MPE files: OPEN and CLOSE.
 *
 * A unit that is used without OPEN is the formal file FTNnn. Unless a file equation says otherwise, FTN05 is
 * $STDINX, FTN06 and FTN00 are $STDLIST, and any other that does not exist is made as a temporary file.
 */

#include <ctype.h>
#include "fortran.h"

#pragma intrinsic HPFOPEN, FCLOSE, FCONTROL, FGETINFO, FPOINT, FCHECK, FERRMSG

/* The choices of STATUS=, and what stands for a unit that no OPEN has named. */
enum
{
    UNKNOWN,
    OLD,
    NEW,
    SCRATCH,
    REPLACE,
    IMPLIED
};

#define RECORD_LIMIT 100000000
#define DEFAULT_LINE 1024

static struct unit *units;

struct unit *ftn_find_unit(int number)
{
    struct unit *unit = units;

    while (unit != NULL && unit->number != number)
        unit = unit->next;
    return unit;
}

static void report(struct statement *io, short error, const char *name)
{
    char text[80];
    short length = 0;

    FERRMSG(&error, text, &length);
    ftn_error(io, FILE_ERROR, "%s: %.*s", *name ? name : "the scratch file", length, text);
}

void ftn_file_error(struct statement *io, short file, const char *name)
{
    short error = 0;

    FCHECK(file, &error);
    report(io, error, name);
}

static int designator_of(const struct unit *unit)
{
    if (strncmp(unit->name, "FTN0", 4) != 0)
        return 0;
    if (unit->number == STANDARD_INPUT)
        return DESIGNATOR_STDINX;
    return unit->number == STANDARD_OUTPUT || unit->number == STANDARD_ERROR ? DESIGNATOR_STDLIST : 0;
}

/* Opens the unit's file in one way. Returns the FSERR, or 0. */
static int try_open(struct unit *unit, int domain, int access, int disposition)
{
    char name[LONGEST_NAME + 3];
    int designator = designator_of(unit);
    int is_variable = unit->record_length == 0, is_ascii = unit->is_formatted, limit = RECORD_LIMIT;
    int size = is_variable ? unit->capacity : unit->record_length;
    int file, status;

    sprintf(name, "\"%s\"", unit->name);
    HPFOPEN(&file, &status, ITEM_NAME, name, ITEM_DOMAIN, &domain, ITEM_DESIGNATOR, &designator, ITEM_ACCESS, &access,
        ITEM_FORMAT, &is_variable, ITEM_ASCII, &is_ascii, ITEM_RECORD_SIZE, &size, ITEM_LIMIT, &limit, ITEM_DISPOSITION,
        &disposition);
    unit->file = file;
    return -(status >> 16);
}

static int open_file(struct unit *unit, int status)
{
    int is_listing = status == IMPLIED && designator_of(unit) == DESIGNATOR_STDLIST;
    int access = unit->is_read_only ? ACCESS_READ : is_listing ? ACCESS_WRITE : ACCESS_BOTH;
    int error;

    if (status == SCRATCH || status == NEW)
        return try_open(unit, status == NEW ? DOMAIN_CREATE : DOMAIN_NEW, ACCESS_BOTH, CLOSE_AS_IT_IS);
    error = try_open(unit, DOMAIN_OLD, access, CLOSE_AS_IT_IS);
    if (IS_MISSING(error) && status != OLD)
        return status == IMPLIED ? try_open(unit, DOMAIN_NEW, ACCESS_BOTH, CLOSE_TEMPORARY) : open_file(unit, NEW);

    /* The user may be allowed only to read it. */
    return error == 0 || IS_MISSING(error) ? error : try_open(unit, DOMAIN_OLD, ACCESS_READ, CLOSE_AS_IT_IS);
}

/* Completes a unit of which the number, name, form and record length are known. */
static struct unit *connect(struct statement *io, struct unit wanted, int status)
{
    struct unit *unit;
    unsigned short options;
    short size;
    int error;

    if (wanted.number < 0)
    {
        ftn_error(io, BAD_UNIT, "there is no unit %d", wanted.number);
        return NULL;
    }
    if (wanted.name[0] == '\0' && status != SCRATCH)
        sprintf(wanted.name, "FTN%02d", wanted.number);
    wanted.is_printer = wanted.number == STANDARD_OUTPUT && status == IMPLIED;
    wanted.capacity = wanted.capacity > 0 ? wanted.capacity : wanted.is_formatted ? DEFAULT_LINE : LONGEST_RECORD;
    wanted.next_record = 1;
    if ((error = open_file(&wanted, status)) != 0)
    {
        report(io, error, wanted.name);
        return NULL;
    }
    FGETINFO(wanted.file, , &options, , &size);
    wanted.is_standard_list = IS_STDLIST(options);
    wanted.is_printer |= (options & FOPTION_CCTL) != 0 && wanted.number != STANDARD_ERROR;
    wanted.is_byte_stream = (options & FOPTION_BYTE_STREAM) != 0;
    wanted.is_fixed = HAS_FIXED_RECORDS(options);
    wanted.capacity = wanted.is_byte_stream || wanted.is_standard_list ? LONGEST_RECORD - 1 : BYTES_IN(size);
    if ((unit = malloc(sizeof *unit)) == NULL)
        FTN_FAIL(io->source, io->line, "there is no heap left for the unit");
    *unit = wanted;
    unit->next = units;
    return units = unit;
}

struct unit *ftn_unit(struct statement *io, int is_formatted)
{
    int number = ftn_integer(&io->given[UNIT]);
    struct unit *unit = ftn_find_unit(number);

    return unit != NULL ? unit : connect(io, (struct unit){ .number = number, .is_formatted = is_formatted }, IMPLIED);
}

/* A sequential write makes its record the last one. */
void ftn_end_written(struct unit *unit)
{
    if (unit->was_written && !unit->is_printer && !unit->is_standard_list)
        FCONTROL(unit->file, CONTROL_WRITE_EOF);
    unit->was_written = 0;
}

void ftn_release_all(void)
{
    struct statement ending = { .source = "the program's end" };

    for (struct unit *unit = units; unit != NULL; unit = unit->next)
        ftn_release(&ending, unit);
}

static void disconnect(struct statement *io, struct unit *unit, int disposition)
{
    struct unit **link = &units;

    ftn_release(io, unit);
    ftn_end_written(unit);
    FCLOSE(unit->file, disposition, 0);
    if (ccode() != CCE)
        ftn_file_error(io, unit->file, unit->name);
    while (*link != unit)
        link = &(*link)->next;
    *link = unit->next;
    free(unit);
}

/* Which of the words, which blanks separate, a specifier holds; the default if it is not given. */
int ftn_choice(struct statement *io, int specifier, const char *words, int by_default)
{
    const struct item *item = &io->given[specifier];
    const char *word = words;
    int length, index, i;

    if (!HAS(io, specifier))
        return by_default;
    length = FTN_LEN_TRIM(item->address, item->size);
    for (index = 0; *word != '\0'; index++)
    {
        int size = strcspn(word, " ");
        for (i = 0; i < length && i < size && toupper((unsigned char)item->address[i]) == word[i];)
            i++;
        if (i == length && i == size)
            return index;
        word += size + (word[size] == ' ');
    }
    length = length > LONGEST_QUOTE ? LONGEST_QUOTE : length;
    ftn_error(io, BAD_SPECIFIER, "'%.*s' is none of %s", length, item->address, words);
    return by_default;
}

/* Returns the FSERR that opening an old file of this name gives, or 0. */
static int probe(const char *name)
{
    struct unit unit = { .number = -1 };
    int error;

    strcpy(unit.name, name);
    if ((error = try_open(&unit, DOMAIN_OLD, ACCESS_READ, CLOSE_AS_IT_IS)) == 0)
        FCLOSE(unit.file, CLOSE_AS_IT_IS, 0);
    return error;
}

/* A plain name is not tried, since a file equation may lead it to a device. */
static int is_foreign(const char *name)
{
    int is_plain = strlen(name) <= 8 && strpbrk(name, "._-") == NULL && isalpha((unsigned char)*name);
    int error = is_plain || strchr("$*", *name) != NULL ? 0 : probe(name);

    return IS_RULED_OUT(name, error);
}

/*
 * Copies FILE= without its blanks. An MPE name is put in capitals, so that two spellings compare equal; a name that
 * cannot be one is taken to be in the current directory.
 */
static void take_name(struct statement *io, char *name)
{
    const char *text = io->given[FILE_NAME].address;
    int length = FTN_LEN_TRIM(text, io->given[FILE_NAME].size), i;

    for (; length > 0 && *text == ' '; length--)
        text++;
    if (length > LONGEST_NAME - 2 || memchr(text, '"', length) != NULL)
    {
        report(io, FSERR_INVALID_NAME, "FILE=");
        length = 0;
    }
    for (i = 0; i < length; i++)
        name[i] = IS_HFS_NAME(text) ? text[i] : toupper((unsigned char)text[i]);
    name[length] = '\0';
    if (is_foreign(name))
        sprintf(name, "./%.*s", length, text);
}

void ftn_open(struct statement *io)
{
    struct unit wanted = { .number = ftn_integer(&io->given[UNIT]) }, *old = ftn_find_unit(wanted.number), *unit;
    int status = ftn_choice(io, STATUS, "UNKNOWN OLD NEW SCRATCH REPLACE", UNKNOWN);
    int access = ftn_choice(io, ACCESS, "SEQUENTIAL DIRECT APPEND", 0), is_direct = access == 1;
    int appends = ftn_choice(io, POSITION, "ASIS REWIND APPEND", access) == 2;
    int length = HAS(io, RECL) ? ftn_integer(&io->given[RECL]) : 0, end;

    wanted.is_formatted = ftn_choice(io, FORM, "UNFORMATTED FORMATTED", !is_direct);
    wanted.blanks_are_zeros = ftn_choice(io, BLANK, "NULL ZERO", 0);
    wanted.is_read_only = ftn_choice(io, ACTION, "READWRITE READ WRITE", 0) == 1;
    wanted.record_length = is_direct ? length : 0;
    wanted.capacity = wanted.is_formatted ? length : 0;
    if (HAS(io, FILE_NAME) && status != SCRATCH)
        take_name(io, wanted.name);
    if (length < is_direct || length > LONGEST_RECORD)
        ftn_error(io, BAD_SPECIFIER, "RECL= must be 1 to %d", LONGEST_RECORD);
    if (io->status != 0)
        return;

    /* Opening a unit again on the same file changes only what blanks mean. */
    if (old != NULL && status != SCRATCH && (wanted.name[0] == '\0' || strcmp(old->name, wanted.name) == 0))
    {
        old->blanks_are_zeros = HAS(io, BLANK) ? wanted.blanks_are_zeros : old->blanks_are_zeros;
        return;
    }
    if (old != NULL)
        disconnect(io, old, CLOSE_AS_IT_IS);
    unit = connect(io, wanted, status == UNKNOWN && wanted.name[0] == '\0' ? IMPLIED : status);
    if (unit != NULL && status == REPLACE)
        FCONTROL(unit->file, CONTROL_WRITE_EOF);
    if (unit != NULL && appends)
    {
        FGETINFO(unit->file, , , , , , , , , , &end);
        FPOINT(unit->file, end);
    }
}

void ftn_close(struct statement *io)
{
    struct unit *unit = ftn_find_unit(ftn_integer(&io->given[UNIT]));
    int deletes = ftn_choice(io, STATUS, "KEEP DELETE", 0);

    if (unit != NULL && io->status == 0)
        disconnect(io, unit, deletes ? CLOSE_DELETE : CLOSE_AS_IT_IS);
}

/* Copies FILE=, tells whether that file exists, and finds the unit that has it open, if any does. */
struct unit *ftn_find_file(struct statement *io, char *name, int *exists)
{
    struct unit *unit = units;

    take_name(io, name);
    while (unit != NULL && strcmp(unit->name, name) != 0)
        unit = unit->next;
    *exists = unit != NULL || probe(name) == 0;
    return unit;
}
