/* The column in which a table holds any recurrence: how long after the first meeting each later
 * one is, as in 7d|14d. A meeting of another length has that of its end too: 7d/7d30m. */
#pragma once

#include "base/buffer.h"
#include "read/reader.h"

#define SF_REPEATS_HEADER "repeats after"

/* Adds the cell of a recurrence to CSV. */
void sf_add_repeats(sf_buffer *csv, const sf_recurrence *recurrence);

/* Once a sheet's times are laid out: gives its text the recurrences, if it has such a column. */
slotfit_code sf_read_repeats(sf_reader *reader, sf_sheet *sheet);

/* After that: whether the sheet has recurrences, and this is their column. */
bool sf_holds_repeats(const sf_sheet *sheet, int32_t column);
