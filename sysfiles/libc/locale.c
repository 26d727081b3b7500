/* The one locale. Its multibyte characters are UTF-8, like all of the system's text. */
#include "libc.h"
#include <limits.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

char *setlocale(int category, const char *name)
{
    int is_ours = !name || !*name || strcmp(name, "C") == 0 || strcmp(name, "POSIX") == 0;
    return is_ours && category >= LC_ALL && category <= LC_TIME ? "C" : NULL;
}

struct lconv *localeconv(void)
{
    static struct lconv conventions =
    {
        ".", "", "", "", "", "", "", "", "", "",
        CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX,
    };

    return &conventions;
}

/* The bytes that a character takes; 0 if it is none. */
static int encoded_length(wchar_t c)
{
    return c < 0x80 ? 1 : c < 0x800 ? 2 : c >= 0xD800 && c < 0xE000 ? 0 : c < 0x10000 ? 3 : c < 0x110000 ? 4 : 0;
}

int wctomb(char *bytes, wchar_t c)
{
    int length = encoded_length(c);

    if (!bytes || length == 0)
        return bytes ? FAIL(EILSEQ) : 0;

    for (int i = length - 1; i > 0; i--, c >>= 6)
        bytes[i] = (char)(0x80 | (c & 0x3F));

    bytes[0] = (char)(length == 1 ? c : 0xFF00 >> length | c);
    return length;
}

int mbtowc(wchar_t *result, const char *bytes, size_t most)
{
    if (!bytes || most == 0)
        return bytes ? FAIL(EILSEQ) : 0;

    wchar_t c = (unsigned char)bytes[0];
    int length = c < 0xC0 ? 1 : c < 0xE0 ? 2 : c < 0xF0 ? 3 : 4;
    c &= length == 1 ? 0xFF : 0xFF >> length;
    for (int i = 1; i < length; i++)
    {
        if ((size_t)i == most || (bytes[i] & 0xC0) != 0x80)
            return FAIL(EILSEQ);

        c = c << 6 | (bytes[i] & 0x3F);
    }

    if (encoded_length(c) != length)
        return FAIL(EILSEQ);

    if (result)
        *result = c;

    return c ? length : 0;
}

int mblen(const char *bytes, size_t most)
{
    return mbtowc(NULL, bytes, most);
}

size_t mbstowcs(wchar_t *target, const char *source, size_t size)
{
    size_t count = 0;

    for (; !target || count < size; count++)
    {
        int length = mbtowc(target ? target + count : NULL, source, MB_CUR_MAX);
        if (length <= 0)
            return length < 0 ? SIZE_MAX : count;

        source += length;
    }

    return count;
}

size_t wcstombs(char *target, const wchar_t *source, size_t size)
{
    for (size_t count = 0;; source++)
    {
        int length = encoded_length(*source);
        if (length == 0)
            return FAIL(EILSEQ);

        if (target && count + length > size)
            return count;

        if (target)
            wctomb(target + count, *source);

        if (!*source)
            return count;

        count += length;
    }
}

size_t wcslen(const wchar_t *text)
{
    size_t length = 0;

    while (text[length])
        length++;

    return length;
}
