/* A channel shows an MPE file as a run of bytes. A descriptor is a channel's number. */
#ifndef CHANNEL_H
#define CHANNEL_H

#include "libc.h"
#include <fcntl.h>

enum channel_kind
{
    CLOSED,
    TERMINAL,       /* $STDIN or $STDLIST */
    BYTE_STREAM,
    BLOCKS,         /* fixed binary records, end to end */
    LINES,          /* ASCII records, each with a newline after it */
    RECORDS         /* variable binary records, end to end */
};

typedef struct __channel
{
    enum channel_kind kind;
    int descriptor;
    int flags;              /* open's */
    short file;             /* the MPE file number */
    short disposition;      /* for FCLOSE */
    int trims;              /* blanks at the end of a record are padding */
    int has_control;        /* a record starts with a carriage control byte */
    int is_unposted;
    long position;

    /* Where records matter: one of them, the length of its contents, and how much has been read. */
    char *record;
    int record_size, length, used;
    int is_writing;
} channel;

/* `options` holds MPE's file options in the letters of fopen. A null name gives a nameless new file. */
channel *__open_channel(const char *name, int flags, const char *options);
channel *__find_channel(int descriptor);
int __close_channel(channel *);
void __close_channels(void);

/* These return -1 and set errno when they fail. A write is whole or fails. */
int __read_channel(channel *, char *buffer, int count);
int __write_channel(channel *, const char *data, int count);
long __seek_channel(channel *, long offset, int origin);

/* Writes out a record that no newline has ended. */
int __end_record(channel *);

/* Lets others see what has been written. That is slow, so it waits until the process opens a file or runs a command. */
void __post_channels(void);

/* Sets errno from FCHECK, and returns -1. */
int __file_error(short file);

#endif
