/* Rows that meet more than once. Each way to repeat leaves in the reader's shifts what to add to
 * the row's stamps, and then sf_settle_shifts turns that into what to add to its times. */
#pragma once

#include "read/times/join.h"

/* An error that quotes the row's weekdays. */
slotfit_code sf_fail_series(sf_row_times *t, const char *fault);

/* For a row with weekdays whose last day is `never`. It stays one stretch, which covers them. */
void sf_doubt_endless_series(sf_row_times *t);

/* For a row whose stamps are those of the first of `days`, in a week without dates. */
slotfit_code sf_repeat_in_week(sf_row_times *t, sf_weekdays days, sf_period *period);

/* From the start's date to the end's, or else for a week. Moves the stamps to the first meeting.
 * `clocks` are their ticks before they were given their dates. */
slotfit_code sf_repeat_between_dates(sf_row_times *t, sf_weekdays days, const int64_t clocks[2],
                                     sf_period *period);

/* If the row is among the recurrences of its text. */
slotfit_code sf_repeat_as_calendar(sf_row_times *t, sf_period *period);

/* Once the period has its span: keeps each meeting at its time of day where the clocks change. */
slotfit_code sf_settle_shifts(sf_row_times *t, sf_period *period);
