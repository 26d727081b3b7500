/* INSPECT. At each place the rules are tried in their order, and the first that matches takes those characters. */

#include "cobol.h"

enum kind
{
    CHARACTERS,
    ALL,
    LEADING,
    FIRST,
    CONVERTING
};

/* A text that the phrase lacks is empty. The replacement is repeated if it is shorter than the pattern. */
struct rule
{
    enum kind kind;
    struct text pattern, replacement, before, after;
    int count;

    /* The part of the item in which the rule may still match. */
    int start, end;
};

static void set_range(struct rule *rule, const byte *text, int length)
{
    if (rule->after.length > 0)
        rule->start = cob_find(text, length, rule->after.address, rule->after.length) + rule->after.length;
    rule->end = cob_find(text, length, rule->before.address, rule->before.length);
}

/* Returns how many characters the rule takes at this place, or 0. */
static int apply(struct rule *rule, byte *text, int at)
{
    int size = rule->pattern.length, i;

    if (at < rule->start || at + size > rule->end)
        return 0;
    if (rule->kind != CHARACTERS && !cob_starts_with(text + at, size, rule->pattern))
    {
        if (rule->kind == LEADING)
            rule->end = 0;
        return 0;
    }
    if (rule->kind == LEADING && rule->count > 0 && at != rule->start)
        return 0;
    for (i = 0; rule->replacement.length > 0 && i < size; i++)
        text[at + i] = rule->replacement.address[i % rule->replacement.length];
    rule->count++;
    rule->start = at + size;
    if (rule->kind == FIRST)
        rule->end = 0;
    return size;
}

static void convert(const struct rule *rule, byte *text)
{
    int at;

    for (at = rule->start; at < rule->end && rule->replacement.length > 0; at++)
    {
        const byte *found = memchr(rule->pattern.address, text[at], rule->pattern.length);
        if (found != NULL)
            text[at] = rule->replacement.address[(found - rule->pattern.address) % rule->replacement.length];
    }
}

static void inspect(byte *text, int length, struct rule *rules, int count)
{
    int at, taken, i;

    for (i = 0; i < count; i++)
        set_range(&rules[i], text, length);
    if (rules->kind == CONVERTING)
    {
        convert(rules, text);
        return;
    }
    for (at = 0; at < length; at += taken > 0 ? taken : 1)
    {
        for (i = taken = 0; i < count && taken == 0; i++)
            taken = apply(&rules[i], text, at);
    }
}

/* A signed number is inspected without its sign. `format` is 0 for any other item. */
void COB_INSPECT(byte *text, int length, int format, struct rule *rules, int count)
{
    byte *sign = format & SIGN_LEADS ? text : text + length - 1, punched;
    int is_negative;

    if (format & SIGN_IS_SEPARATE)
    {
        inspect(text + (sign == text), length - 1, rules, count);
    }
    else if (format & IS_SIGNED)
    {
        *sign = cob_unpunch(punched = *sign, &is_negative);
        inspect(text, length, rules, count);
        if (IS_DIGIT(*sign) && !IS_DIGIT(punched))
            *sign = cob_punch(*sign, is_negative);
    }
    else
    {
        inspect(text, length, rules, count);
    }
}
