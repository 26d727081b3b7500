/* The buffer variable, and moving it through a file or a string. */

#include <stdlib.h>
#include <string.h>
#include "lines.h"
#include "pascal.h"

#pragma intrinsic FREADDIR, FWRITE, FWRITEDIR, PRINT, READX

static int is_list_line_open;

void p_report(const char *message)
{
    if (is_list_line_open)
        PRINT("", 0, 0);
    PRINT("**** ", -5, STAY_ON_LINE);
    PRINT(message, -strlen(message), 0);
    is_list_line_open = 0;
}

File *p_opened(File **variable)
{
    File *file = *variable;

    if (file == NULL || file->mode == CLOSED)
        P_FAIL("THE FILE IS NOT OPEN: USE RESET OR REWRITE FIRST");
    return file;
}

File *p_in_mode(File **variable, Mode mode)
{
    File *file = p_opened(variable);

    if (file->mode != mode && file->mode != DIRECT)
        p_file_fail(file, mode == READING ? "THE FILE IS NOT OPEN FOR READING" : "THE FILE IS NOT OPEN FOR WRITING");
    return file;
}

/* Returns a condition code. */
static int read_next(File *file)
{
    if (file->device == STANDARD)
        file->length = READX(file->buffer, -LINE_LIMIT);
    else if (file->mode == DIRECT)
        FREADDIR(file->number, file->buffer, -file->size, file->position);
    else if (file->is_stream && file->size == 0)
        return read_stream_line(file->number, file->buffer, LINE_LIMIT, &file->length);
    else
        file->length = FREAD(file->number, file->buffer, file->size > 0 ? -file->size : -LINE_LIMIT);
    return ccode();
}

/* Reads the next component or line, if that is due. */
State p_fetch(File *file)
{
    int code;

    if (file->state != UNREAD)
        return file->state;
    if (file->device == IN_STRING)
        return file->state = AT_END;

    code = read_next(file);
    file->state = code == CCE ? HELD : AT_END;
    if (code == CCL)
        p_check_call(file, "CANNOT READ");
    if (file->length > LINE_LIMIT)
        p_file_fail(file, "THE LINE IS TOO LONG");
    if (file->device == STANDARD)
        is_list_line_open = 0;
    if (file->size == 0 && file->is_padded)
        file->length = P_TRIMMED_LENGTH(file->buffer, file->length);
    file->column = 0;
    return file->state;
}

static File *readable(File **variable)
{
    File *file = p_in_mode(variable, READING);

    if (p_fetch(file) == AT_END)
        p_file_fail(file, "ATTEMPT TO READ PAST THE END OF THE FILE");
    return file;
}

static void check_written(const File *file)
{
    if (ccode() == CCG)
        p_file_fail(file, "THE FILE IS FULL");
    p_check_call(file, "CANNOT WRITE");
}

void p_end_line(File *file)
{
    int length = file->column;

    file->column = 0;
    if (file->device == DISC)
    {
        FWRITE(file->number, file->buffer, -length, SINGLE_SPACE);
        if (file->is_stream && ccode() == CCE)
            FWRITE(file->number, "\n", -1, SINGLE_SPACE);
        check_written(file);
    }
    else if (is_list_line_open || length == 0)
    {
        PRINT("", 0, 0);
        is_list_line_open = 0;
    }
}

/* $STDLIST is not buffered, so that prompts show and other languages' output keeps its order. A long line wraps. */
void p_write(File *file, const char *text, int length)
{
    while (length > 0)
    {
        int count = length < LINE_LIMIT ? length : LINE_LIMIT;

        if (file->device == STANDARD)
        {
            PRINT(text, -count, STAY_ON_LINE);
            is_list_line_open = 1;
        }
        else if (file->device == IN_STRING)
        {
            P_STRING_OVERLAY(file->string, file->limit, text, count, file->column + 1);
        }
        else
        {
            if (file->column == file->limit)
                p_end_line(file);
            if (count > file->limit - file->column)
                count = file->limit - file->column;
            memcpy(file->buffer + file->column, text, count);
        }
        file->column += count;
        text += count;
        length -= count;
    }
}

/* A file has its buffer variable even while it is closed. */
char *P_BUFFER(File **variable, int size)
{
    File *file = *variable != NULL ? *variable : p_file_of(variable);

    if (size > 0 && file->buffer == NULL)
        file->buffer = P_NEW(size);
    if ((file->mode == READING || file->mode == DIRECT) && p_fetch(file) == HELD && size == 0)
        file->window = file->column < file->length ? file->buffer[file->column] : ' ';
    return size > 0 ? file->buffer : &file->window;
}

void P_GET(File **variable)
{
    File *file = readable(variable);

    if (file->size > 0 || file->column++ == file->length)
    {
        file->state = UNREAD;
        file->position++;
    }
}

void P_PUT(File **variable)
{
    File *file = p_in_mode(variable, WRITING);

    if (file->size == 0)
    {
        p_write(file, &file->window, 1);
        return;
    }
    if (file->mode == DIRECT)
        FWRITEDIR(file->number, file->buffer, -file->size, file->position);
    else
        FWRITE(file->number, file->buffer, -file->size, 0);
    check_written(file);
    file->state = UNREAD;
    file->position++;
}

int P_EOF(File **variable)
{
    File *file = p_opened(variable);

    return file->mode == WRITING || p_fetch(file) == AT_END;
}

int P_EOLN(File **variable)
{
    File *file = readable(variable);

    return file->column == file->length;
}

void P_READLN(File **variable)
{
    readable(variable)->state = UNREAD;
}

void P_WRITELN(File **variable)
{
    File *file = p_in_mode(variable, WRITING);

    if (file->device == STANDARD)
        file->column = 0;
    p_end_line(file);
}

void P_PAGE(File **variable)
{
    File *file = p_in_mode(variable, WRITING);

    if (file->column > 0)
        p_end_line(file);
    p_write(file, "\f", 1);
}

void P_SEEK(File **variable, int position)
{
    File *file = p_opened(variable);

    if (file->mode != DIRECT)
        p_file_fail(file, "DIRECT ACCESS NEEDS A FILE THAT WAS OPENED WITH OPEN");
    if (position < 1)
        P_OUT_OF_RANGE("FILE POSITION", position, 1, 0x7FFFFFFF);
    file->position = position - 1;
    file->state = UNREAD;
}

int P_POSITION(File **variable)
{
    return p_opened(variable)->position + 1;
}

int P_LINEPOS(File **variable)
{
    return p_opened(variable)->column;
}

/* STRREAD and STRWRITE treat a string as a text file of one line. */
static File *in_string(File **variable, Mode mode, int length, int position)
{
    File *file;

    if (position < 1 || position > length + 1)
        P_OUT_OF_RANGE("STRING POSITION", position, 1, length + 1);
    file = *variable = P_NEW(sizeof *file);
    file->device = IN_STRING;
    file->mode = mode;
    file->state = HELD;
    file->length = length;
    file->column = position - 1;
    return file;
}

void P_STRING_READER(File **variable, char *text, int length, int position)
{
    in_string(variable, READING, length, position)->buffer = text;
}

void P_STRING_WRITER(File **variable, String *string, int limit, int position)
{
    File *file = in_string(variable, WRITING, string->length, position);

    file->string = string;
    file->limit = limit;
}

/* Returns the position after the last character that was read or written. */
int P_STRING_CLOSE(File **variable)
{
    int position = (*variable)->column + 1;

    free(*variable);
    return position;
}
