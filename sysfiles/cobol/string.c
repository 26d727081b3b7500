/* STRING and UNSTRING. The compiled code calls a routine for each sending or receiving item. */

#include "cobol.h"

struct cursor
{
    struct text text;
    int pointer; /* counted from 1 */
    int has_overflowed;

    /* What UNSTRING found last. */
    struct text field;
    struct text delimiter;
};

/* A list of these ends with a null address. */
struct delimiter
{
    struct text text;
    int is_all;
};

void COB_STRING(struct cursor *cursor, const byte *source, int length, const byte *delimiter, int size)
{
    int room = cursor->text.length - cursor->pointer + 1;

    if (cursor->has_overflowed)
        return;
    length = cob_find(source, length, delimiter, size);
    memmove(cursor->text.address + cursor->pointer - 1, source, SMALLER(length, room));
    cursor->pointer += SMALLER(length, room);
    cursor->has_overflowed = length > room;
}

static const struct delimiter *delimiter_at(const byte *at, const byte *end, const struct delimiter *list)
{
    while (list->text.address != NULL && !cob_starts_with(at, end - at, list->text))
        list++;
    return list->text.address != NULL ? list : NULL;
}

/* Finds the next field, which without delimiters has `size` characters. Returns 0 if nothing is left. */
int COB_UNSTRING(struct cursor *cursor, const struct delimiter *list, int size)
{
    byte *start = cursor->text.address + cursor->pointer - 1, *at = start;
    byte *end = cursor->text.address + cursor->text.length;
    const struct delimiter *found = NULL;

    if (cursor->has_overflowed || start >= end)
        return 0;
    if (list->text.address == NULL)
        end = start + SMALLER(size, end - start);
    while (at < end && (found = delimiter_at(at, end, list)) == NULL)
        at++;
    cursor->field = (struct text){ start, at - start };
    cursor->delimiter = (struct text){ at, found != NULL ? found->text.length : 0 };
    at += cursor->delimiter.length;
    while (found != NULL && found->is_all && cob_starts_with(at, end - at, found->text))
        at += found->text.length;
    cursor->pointer += at - start;
    return 1;
}

int COB_UNSTRING_OVERFLOWS(const struct cursor *cursor)
{
    return cursor->has_overflowed || cursor->pointer <= cursor->text.length;
}
