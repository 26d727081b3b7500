/*
 * READ, WRITE and REWRITE. A COBOL record is one MPE record, or one line of a byte stream.
 *
 * ADVANCING becomes empty records, so that a report looks the same in any kind of file. A line cannot be printed over:
 * the second record goes to the next line.
 */

#include "file.h"
#include "lines.h"

#pragma intrinsic FWRITE, FUPDATE

#define NEW_PAGE (-1)

/* Of a record that is longer than the program's, only padding is dropped without a word. */
static enum status read_record(struct file *file, byte *record, int size, int *length)
{
    static byte whole[LONGEST_RECORD];
    byte *target = file->capacity > size || file->is_byte_stream ? whole : record;
    int room = target == whole ? sizeof whole : size, code;

    if (file->is_byte_stream)
    {
        code = read_stream_line(file->number, (char *)target, room, length);
    }
    else
    {
        *length = FREAD(file->number, target, -room);
        code = ccode();
    }
    if (code != CCE)
        return cob_status(file, code, END_OF_FILE);

    while (*length > size && *length <= room && (whole[*length - 1] == BLANK || whole[*length - 1] == '\0'))
        --*length;
    if (target == whole)
        memcpy(record, whole, SMALLER(*length, size));
    if (*length <= size)
        return SUCCESS;
    *length = size;
    return RECORD_WAS_CUT;
}

enum status COB_READ(struct file *file, byte *record)
{
    int size = file->description.record_size, length = 0;
    enum status status = END_OF_FILE;

    file->was_read = 0;
    if (!file->is_open || (file->mode != INPUT && file->mode != INPUT_OUTPUT))
        return NOT_OPEN_TO_READ;
    if (file->is_past_end)
        return READ_AFTER_END;
    if (file->number != 0)
        status = read_record(file, record, size, &length);
    file->is_past_end = status >= END_OF_FILE;
    if (file->is_past_end)
        return status;
    memset(record + length, BLANK, size - length);
    file->length = file->description.is_variable ? length : size;
    file->was_read = 1;
    return status;
}

/* Blanks at the end are dropped where the file pads its records again, or is only for reading by people. */
static int trimmed(const struct file *file, const byte *record, int length)
{
    int has_lines = file->takes_control || file->is_byte_stream || file->description.is_line_sequential;
    int pads = file->is_text && (file->is_fixed || has_lines);

    while (pads && length > 0 && record[length - 1] == BLANK)
        length--;
    return length;
}

static enum status put(struct file *file, const byte *record, int length, int control)
{
    FWRITE(file->number, record, -length, control);
    if (file->is_byte_stream && ccode() == CCE)
        FWRITE(file->number, "\n", -1, control);
    return cob_status(file, ccode(), FILE_IS_FULL);
}

/* Moves the paper up. The record that was printed last has ended its own line already. */
static void feed(struct file *file, int lines)
{
    if (lines <= 0)
        return;
    for (lines -= file->is_line_used; lines > 0 && put(file, (const byte *)"", 0, SINGLE_SPACE) == SUCCESS;)
        lines--;
    file->is_line_used = 0;
}

static void advance_in_linage(struct file *file, int lines)
{
    const struct description *page = &file->description;
    int overflows = file->linage_counter + lines > page->body;

    if (lines == NEW_PAGE || overflows)
    {
        feed(file, page->body - file->linage_counter + page->bottom + page->top + 1);
        file->linage_counter = 1;
    }
    else
    {
        feed(file, lines);
        file->linage_counter += lines;
    }
    file->is_end_of_page = overflows || (lines != NEW_PAGE && file->linage_counter >= page->footing);
}

static void advance(struct file *file, int lines)
{
    if (file->description.body > 0)
    {
        advance_in_linage(file, lines);
    }
    else if (lines == NEW_PAGE)
    {
        put(file, (const byte *)"", 0, file->takes_control ? PAGE_EJECT : SINGLE_SPACE);
        file->is_line_used = 0;
    }
    else
    {
        feed(file, lines);
    }
}

enum status COB_WRITE(struct file *file, const byte *record, int length, int lines, int is_before)
{
    enum status status;

    if (!file->is_open || (file->mode != OUTPUT && file->mode != EXTEND))
        return NOT_OPEN_TO_WRITE;
    if (length < 0 || length > file->description.record_size)
        return WRONG_LENGTH;
    if ((length = trimmed(file, record, length)) > file->capacity)
        return WRONG_LENGTH;
    if (!file->was_written)
        feed(file, file->description.top);
    file->was_written = 1;
    if (!is_before)
        advance(file, lines);
    status = put(file, record, length, SINGLE_SPACE);
    file->is_line_used = 1;
    if (is_before)
        advance(file, lines);
    return status;
}

enum status COB_REWRITE(struct file *file, const byte *record, int length)
{
    int was_read = file->was_read;

    file->was_read = 0;
    if (!file->is_open || file->mode != INPUT_OUTPUT || file->is_byte_stream)
        return NOT_OPEN_TO_REWRITE;
    if (!was_read)
        return NOTHING_WAS_READ;
    if (file->description.is_variable && length != file->length)
        return WRONG_LENGTH;
    if ((length = trimmed(file, record, length)) > file->capacity)
        return WRONG_LENGTH;
    FUPDATE(file->number, record, -length);
    return cob_status(file, ccode(), PERMANENT_ERROR);
}
