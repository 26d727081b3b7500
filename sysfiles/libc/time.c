/* The clock and the calendar. */
#include "libc.h"
#include <limits.h>
#include <time.h>

#pragma intrinsic CLOCK, HPCALENDAR, PROCTIME

#define SECONDS_PER_DAY 86400
#define THURSDAY 4      /* 1 January 1970 */

static int64_t floor_quotient(int64_t dividend, int divisor)
{
    return (dividend - (dividend < 0 ? divisor - 1 : 0)) / divisor;
}

/* The days from 1970 to the first of a month. A year that starts in March has its leap day last. */
static int64_t days_before(int64_t year, int64_t month)
{
    int64_t years = floor_quotient(month - 2, 12);
    int since_march = (int)(month - 2 - 12 * years);

    year += years;
    return 365 * year + floor_quotient(year, 4) - floor_quotient(year, 100) + floor_quotient(year, 400)
        + (153 * since_march + 2) / 5 - 719468;
}

static struct tm *split(time_t moment, struct tm *t)
{
    int days = (int)floor_quotient(moment, SECONDS_PER_DAY);
    int seconds = (int)(moment - (int64_t)days * SECONDS_PER_DAY);
    int year = 1971 + days / 365;

    while (days_before(year, 0) > days)
        year--;

    t->tm_year = year - 1900;
    t->tm_yday = days - (int)days_before(year, 0);
    t->tm_mon = t->tm_yday / 31;
    t->tm_mon += days_before(year, t->tm_mon + 1) <= days;
    t->tm_mday = days - (int)days_before(year, t->tm_mon) + 1;
    t->tm_wday = (days % 7 + 7 + THURSDAY) % 7;
    t->tm_hour = seconds / 3600;
    t->tm_min = seconds / 60 % 60;
    t->tm_sec = seconds % 60;
    t->tm_isdst = 0;
    return t;
}

static time_t join(int64_t days, int64_t hours, int64_t minutes, int seconds)
{
    int64_t moment = ((days * 24 + hours) * 60 + minutes) * 60 + seconds;
    return moment < LONG_MIN || moment > LONG_MAX ? FAIL(EOVERFLOW) : (time_t)moment;
}

clock_t clock(void)
{
    return PROCTIME();
}

time_t time(time_t *result)
{
    int date, now;

    /* Midnight may come between the two readings. */
    do
    {
        date = HPCALENDAR();
        now = CLOCK();
    }
    while (date != HPCALENDAR());

    int64_t days = days_before(1900 + (date >> 9), 0) + (date & 0x1FF) - 1;
    time_t moment = join(days, now >> 24, now >> 16 & 0xFF, now >> 8 & 0xFF);
    if (result)
        *result = moment;

    return moment;
}

double difftime(time_t later, time_t earlier)
{
    return (double)later - (double)earlier;
}

time_t mktime(struct tm *t)
{
    time_t moment =
        join(days_before(t->tm_year + 1900LL, t->tm_mon) + t->tm_mday - 1, t->tm_hour, t->tm_min, t->tm_sec);

    if (moment != -1)
        split(moment, t);

    return moment;
}

struct tm *gmtime(const time_t *moment)
{
    static struct tm result;
    return split(*moment, &result);
}

struct tm *localtime(const time_t *moment)
{
    return gmtime(moment);
}
