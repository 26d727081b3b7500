/*
 * READ, WRITE and REWRITE. A COBOL record is one MPE record, or one line of a byte stream.
 *
 * ADVANCING becomes empty records, so that a report looks the same in any kind of file. A line cannot be printed over:
 * the second record goes to the next line.
 */

#include "file.h"

#pragma intrinsic FREAD, FWRITE, FUPDATE

#define NEW_PAGE (-1)
#define SINGLE_SPACE 0
#define PAGE_EJECT '1'

/* Returns the length of the record, of which any part beyond `size` is lost. */
static int read_line(struct file *file, byte *record, int size, enum status *status)
{
    int length = 0;
    byte c;

    while (FREAD(file->number, &c, -1), (*status = cob_transfer_status(file, END_OF_FILE)) == SUCCESS && c != '\n')
    {
        if (length < size)
            record[length++] = c;
    }
    if (*status == END_OF_FILE && length > 0)
        *status = SUCCESS;
    return length;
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
    if (file->is_byte_stream)
    {
        length = read_line(file, record, size, &status);
    }
    else if (file->number != 0)
    {
        length = FREAD(file->number, record, -size);
        status = cob_transfer_status(file, END_OF_FILE);
    }
    file->is_past_end = status != SUCCESS;
    if (status != SUCCESS)
        return status;
    memset(record + length, BLANK, size - length);
    file->length = file->description.is_variable ? length : size;
    file->was_read = 1;
    return SUCCESS;
}

/* Blanks at the end are dropped where the file pads its records again, or is only for reading by people. */
static int trimmed(const struct file *file, const byte *record, int length)
{
    int pads = file->is_text && (file->is_fixed || file->takes_control || file->is_byte_stream);

    while (pads && length > 0 && record[length - 1] == BLANK)
        length--;
    return length;
}

static enum status put(struct file *file, const byte *record, int length, int control)
{
    FWRITE(file->number, record, -length, control);
    if (file->is_byte_stream && ccode() == CCE)
        FWRITE(file->number, "\n", -1, control);
    return cob_transfer_status(file, FILE_IS_FULL);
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
    return cob_transfer_status(file, PERMANENT_ERROR);
}
