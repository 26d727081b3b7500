/*
 * Ties Pascal files to MPE files.
 *
 * A text file has a record for each line, any other file one for each component. A file without a name is a nameless
 * MPE file that stays open until its variable goes. A new file with a name becomes temporary when it is closed, unless
 * CLOSE or a file equation says otherwise.
 */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "pascal.h"

#pragma intrinsic FCHECK, FCLOSE, FCONTROL, FERRMSG, FGETINFO, FOPEN

#define NAME_LIMIT 250
#define RECORD_LIMIT 2000000

/* The record size that HP Pascal gives a new text file. */
#define MPE_LINE_LIMIT 254

static File *files;
static File *input, *output;

void p_file_fail(const File *file, const char *message)
{
    char text[450];

    sprintf(text, "%s (%s)", message,
        file->device == IN_STRING ? "IN A STRING" : file->name[0] ? file->name : "A SCRATCH FILE");
    P_FAIL(text);
}

/* Stops the program if the last file intrinsic failed, with MPE's reason. */
void p_check_call(const File *file, const char *message)
{
    char text[180];
    short error, length;
    int start;

    if (ccode() != CCL)
        return;
    start = sprintf(text, "%s: ", message);
    FCHECK(file->number, &error);
    FERRMSG(&error, text + start, &length);
    text[start + length] = '\0';
    p_file_fail(file, text);
}

/* A variable that was left by a GOTO may still be listed, so the address decides and not the contents. */
File *p_file_of(File **variable)
{
    File *file = files;

    while (file != NULL && file->variable != variable)
        file = file->next;
    if (file == NULL)
    {
        file = P_NEW(sizeof *file);
        file->variable = variable;
        file->next = files;
        files = file;
    }
    return *variable = file;
}

static void start(File *file, Mode mode, int size)
{
    free(file->buffer);
    file->buffer = P_NEW(size > 0 ? size : LINE_LIMIT);
    file->mode = mode;
    file->size = size;
    file->state = UNREAD;
    file->position = file->length = file->column = 0;
}

static File **standard(File **variable, const char *name, Mode mode)
{
    if (*variable == NULL)
    {
        File *file = p_file_of(variable);

        strcpy(file->name, name);
        file->device = STANDARD;
        start(file, mode, 0);
    }
    return variable;
}

File **P_INPUT(void)
{
    return standard(&input, "$STDINX", READING);
}

File **P_OUTPUT(void)
{
    return standard(&output, "$STDLIST", WRITING);
}

static void end_last_line(File *file)
{
    if (file->mode == WRITING && file->column > 0)
        p_end_line(file);
}

static int is_permanent(const File *file)
{
    return file->is_kept || IS_HFS_NAME(file->name);
}

static void close_file(File *file, int disposition)
{
    end_last_line(file);
    file->mode = CLOSED;
    file->device = DISC;
    if (file->number != 0)
    {
        if (disposition == CLOSE_AS_IT_IS && file->is_new && file->name[0])
            disposition = is_permanent(file) ? CLOSE_PERMANENT : CLOSE_TEMPORARY;
        FCLOSE(file->number, disposition, 0);
        p_check_call(file, "CANNOT CLOSE");
        file->number = 0;
    }
}

static short open_old(File *file, int access)
{
    short number = FOPEN(file->name, DOMAIN_OLD, access), error;

    if (number != 0)
        return number;
    FCHECK(0, &error);
    if (IS_RULED_OUT(file->name, error))
    {
        memmove(file->name + 2, file->name, strlen(file->name) + 1);
        memcpy(file->name, "./", 2);
    }
    return FOPEN(file->name, DOMAIN_OLD, access);
}

static void open_file(File *file, int access, int size)
{
    const char *name = file->name[0] ? file->name : NULL;
    int record_size;
    unsigned short options;
    short actual_size;

    file->number = name ? open_old(file, access) : 0;
    file->is_new = file->number == 0 && access != ACCESS_READ;
    record_size = size > 0 ? size : name && !is_permanent(file) ? MPE_LINE_LIMIT : LINE_LIMIT;
    if (file->is_new)
        file->number = FOPEN(name, size > 0 ? DOMAIN_NEW : DOMAIN_NEW | FOPTION_ASCII | FOPTION_VARIABLE,
            name ? access : ACCESS_BOTH, -record_size, , , , , , RECORD_LIMIT);
    p_check_call(file, "CANNOT OPEN");
    FGETINFO(file->number, , &options, , &actual_size);
    file->is_padded = HAS_FIXED_RECORDS(options);
    file->is_stream = (options & FOPTION_BYTE_STREAM) != 0;
    file->limit = BYTES_IN(actual_size);
    if (file->is_stream || file->limit > LINE_LIMIT || file->limit <= 0)
        file->limit = LINE_LIMIT;
}

static void control(const File *file, int code)
{
    unsigned short unused = 0;

    FCONTROL(file->number, code, &unused);
}

static int record_count(const File *file)
{
    int count;

    FGETINFO(file->number, , , , , , , , , , &count);
    return count;
}

static int name_length(const char *name, int length)
{
    length = P_TRIMMED_LENGTH(name, length);
    if (length > NAME_LIMIT)
        P_FAIL("THE FILE NAME IS TOO LONG");
    return length;
}

static void reopen(File **variable, const char *name, int length, int size, Mode mode, int access)
{
    int was_used = *variable != NULL;
    File *file = p_file_of(variable);

    length = name_length(name, length);
    if (length == 0 && file->device == STANDARD && file->mode == mode)
        return;
    if (length > 0 || file->name[0] || !was_used)
        close_file(file, CLOSE_AS_IT_IS);
    if (length > 0 || !was_used)
        sprintf(file->name, "%.*s", length, length > 0 ? name : "");

    end_last_line(file);
    if (file->number == 0 && !file->name[0] && mode == READING)
        P_FAIL("RESET OF A FILE THAT HAS NO NAME AND WAS NEVER WRITTEN");
    if (file->number == 0)
    {
        open_file(file, access, size);
    }
    else if (access == ACCESS_APPEND)
    {
        while (file->mode == READING && p_fetch(file) != AT_END)
            file->state = UNREAD;
    }
    else
    {
        control(file, CONTROL_REWIND);
        if (access == ACCESS_WRITE)
            control(file, CONTROL_WRITE_EOF);
    }
    start(file, mode, size);
    file->position = access == ACCESS_APPEND ? record_count(file) : 0;
}

void P_RESET(File **variable, const char *name, int length, int size)
{
    reopen(variable, name, length, size, READING, ACCESS_READ);
}

void P_REWRITE(File **variable, const char *name, int length, int size)
{
    reopen(variable, name, length, size, WRITING, ACCESS_WRITE);
}

void P_APPEND(File **variable, const char *name, int length, int size)
{
    reopen(variable, name, length, size, WRITING, ACCESS_APPEND);
}

void P_OPEN(File **variable, const char *name, int length, int size)
{
    reopen(variable, name, length, size, DIRECT, ACCESS_BOTH);
}

void P_BIND(File **variable, const char *name)
{
    char *designator = p_file_of(variable)->name;

    while (*name)
        *designator++ = toupper(*name++);
}

/* A program that uses Turbo Pascal's ASSIGN expects its new files to stay. */
void P_ASSIGN(File **variable, const char *name, int length)
{
    File *file = p_file_of(variable);

    close_file(file, CLOSE_AS_IT_IS);
    sprintf(file->name, "%.*s", name_length(name, length), name);
    file->is_kept = 1;
}

static int is_word(const char *text, int length, const char *word)
{
    while (length > 0 && toupper((unsigned char)*text) == *word)
        length--, text++, word++;
    return length == 0 && *word == '\0';
}

void P_CLOSE(File **variable, const char *option, int length)
{
    int disposition = CLOSE_AS_IT_IS;

    length = P_TRIMMED_LENGTH(option, length);
    if (is_word(option, length, "SAVE") || is_word(option, length, "LOCK"))
        disposition = CLOSE_PERMANENT;
    else if (is_word(option, length, "PURGE"))
        disposition = CLOSE_DELETE;
    else if (length > 0 && !is_word(option, length, "TEMP") && !is_word(option, length, "NORMAL"))
        P_FAIL("CLOSE TAKES SAVE, LOCK, TEMP, NORMAL OR PURGE");
    if (*variable != NULL)
        close_file(*variable, disposition);
}

/* Closes the files whose variables are about to go. */
void P_CLOSE_WITHIN(char *start, int size)
{
    File **link = &files;

    while (*link != NULL)
    {
        File *file = *link;

        if ((char *)file->variable < start || (char *)file->variable >= start + size)
        {
            link = &file->next;
            continue;
        }
        close_file(file, CLOSE_AS_IT_IS);
        *link = file->next;
        free(file->buffer);
        free(file);
    }
}

void P_FINISH(void)
{
    for (File *file = files; file != NULL; file = file->next)
        close_file(file, CLOSE_AS_IT_IS);
}

int P_FNUM(File **variable)
{
    return p_opened(variable)->number;
}

int P_LASTPOS(File **variable)
{
    return record_count(p_opened(variable));
}
