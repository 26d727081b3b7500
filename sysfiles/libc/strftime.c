/* Dates and times as text. */
#include "libc.h"
#include <string.h>
#include <time.h>

static const char days[][10] = { "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday" };

static const char months[][10] =
{
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
};

#define NAME(names, index) ((unsigned)(index) < COUNT(names) ? names[index] : "???")
#define FIELD_SIZE 100

static void convert(char *field, int letter, const struct tm *t)
{
    switch (letter)
    {
    case 'a': sprintf(field, "%.3s", NAME(days, t->tm_wday)); break;
    case 'A': strcpy(field, NAME(days, t->tm_wday)); break;
    case 'b': case 'h': sprintf(field, "%.3s", NAME(months, t->tm_mon)); break;
    case 'B': strcpy(field, NAME(months, t->tm_mon)); break;
    case 'c': strftime(field, FIELD_SIZE, "%a %b %e %T %Y", t); break;
    case 'C': sprintf(field, "%02d", (t->tm_year + 1900) / 100); break;
    case 'd': sprintf(field, "%02d", t->tm_mday); break;
    case 'D': case 'x': strftime(field, FIELD_SIZE, "%m/%d/%y", t); break;
    case 'e': sprintf(field, "%2d", t->tm_mday); break;
    case 'F': strftime(field, FIELD_SIZE, "%Y-%m-%d", t); break;
    case 'H': sprintf(field, "%02d", t->tm_hour); break;
    case 'I': sprintf(field, "%02d", (t->tm_hour + 11) % 12 + 1); break;
    case 'j': sprintf(field, "%03d", t->tm_yday + 1); break;
    case 'm': sprintf(field, "%02d", t->tm_mon + 1); break;
    case 'M': sprintf(field, "%02d", t->tm_min); break;
    case 'n': strcpy(field, "\n"); break;
    case 'p': strcpy(field, t->tm_hour < 12 ? "AM" : "PM"); break;
    case 'r': strftime(field, FIELD_SIZE, "%I:%M:%S %p", t); break;
    case 'R': strftime(field, FIELD_SIZE, "%H:%M", t); break;
    case 'S': sprintf(field, "%02d", t->tm_sec); break;
    case 't': strcpy(field, "\t"); break;
    case 'T': case 'X': strftime(field, FIELD_SIZE, "%H:%M:%S", t); break;
    case 'u': sprintf(field, "%d", t->tm_wday ? t->tm_wday : 7); break;
    case 'U': sprintf(field, "%02d", (t->tm_yday + 7 - t->tm_wday) / 7); break;
    case 'w': sprintf(field, "%d", t->tm_wday); break;
    case 'W': sprintf(field, "%02d", (t->tm_yday + 7 - (t->tm_wday + 6) % 7) / 7); break;
    case 'y': sprintf(field, "%02d", (t->tm_year + 1900) % 100); break;
    case 'Y': sprintf(field, "%d", t->tm_year + 1900); break;
    case 'z': strcpy(field, "+0000"); break;
    case 'Z': strcpy(field, "UTC"); break;
    case '%': strcpy(field, "%"); break;
    default: sprintf(field, "%%%c", letter); break;
    }
}

size_t strftime(char *buffer, size_t size, const char *format, const struct tm *t)
{
    char field[FIELD_SIZE];
    size_t length = 0;

    if (size > 0)
        *buffer = 0;

    for (; *format; format++)
    {
        field[0] = *format;
        field[1] = 0;
        if (*format == '%' && format[1])
            convert(field, *++format, t);

        if (length + strlen(field) >= size)
            return 0;

        length += strlen(strcpy(buffer + length, field));
    }

    return length;
}

char *asctime(const struct tm *t)
{
    static char text[FIELD_SIZE];

    strftime(text, sizeof text, "%c\n", t);
    return text;
}

char *ctime(const time_t *moment)
{
    return asctime(localtime(moment));
}
