/* The start and the end of one row, from however many cells hold them. */
#pragma once

#include "read/reader.h"

typedef struct {
  sf_span span;         /* exclusive; either side may be SF_BLANK, and an open end is SF_MAX_TIME */
  const sf_zone *zone;  /* that its cells name, or NULL */
  sf_weekdays weekdays; /* of a window or closure that repeats; its span counts from midnight */
  int32_t shift_count;  /* 0, or the meetings of a series, whose shifts the reader holds */
} sf_period;

/* The rows of a sheet must be read in order. */
slotfit_code sf_read_period(sf_reader *reader, sf_sheet *sheet, int32_t row, sf_period *period);

/* The cell that best stands for one side of a row in a message. */
sf_place sf_side_place(sf_sheet *sheet, int32_t row, int32_t side);
