/* INQUIRE, by unit or by file. */

#include "fortran.h"

static void answer(struct statement *io, int specifier, const char *text)
{
    if (HAS(io, specifier))
        FTN_ASSIGN(io->given[specifier].address, io->given[specifier].size, text, strlen(text));
}

static void answer_number(struct statement *io, int specifier, int value)
{
    if (HAS(io, specifier))
        ftn_set_integer(&io->given[specifier], value);
}

static const char *either(const struct unit *unit, int holds, const char *yes, const char *no)
{
    return unit == NULL ? "UNKNOWN" : holds ? yes : no;
}

void ftn_inquire(struct statement *io)
{
    struct unit probe = { .number = HAS(io, UNIT) ? ftn_integer(&io->given[UNIT]) : -1 };
    int exists = probe.number >= 0;
    int is_standard = probe.number == STANDARD_INPUT || probe.number == STANDARD_OUTPUT;
    struct unit *unit = is_standard ? ftn_unit(io, 1)
        : HAS(io, UNIT) ? ftn_find_unit(probe.number)
        : ftn_find_file(io, probe.name, &exists);
    const struct unit *known = unit != NULL ? unit : &probe;
    int is_direct = known->record_length > 0;

    answer_number(io, EXIST, exists);
    answer_number(io, OPENED, unit != NULL);
    answer_number(io, NUMBER, unit != NULL ? unit->number : -1);
    answer_number(io, NAMED, known->name[0] != '\0');
    answer_number(io, RECL, is_direct ? known->record_length : known->capacity);
    answer_number(io, NEXTREC, is_direct ? known->next_record : 0);
    answer(io, NAME, known->name);
    answer(io, ACCESS, either(unit, is_direct, "DIRECT", "SEQUENTIAL"));
    answer(io, SEQUENTIAL, either(unit, is_direct, "NO", "YES"));
    answer(io, DIRECT, either(unit, is_direct, "YES", "NO"));
    answer(io, FORM, either(unit, known->is_formatted, "FORMATTED", "UNFORMATTED"));
    answer(io, FORMATTED, either(unit, known->is_formatted, "YES", "NO"));
    answer(io, UNFORMATTED, either(unit, known->is_formatted, "NO", "YES"));
    answer(io, BLANK, either(unit, known->blanks_are_zeros, "ZERO", "NULL"));
}
