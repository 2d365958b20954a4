/* Cells in the model's units, once the survey has settled those. */
#pragma once

#include "read/value.h"

#define SF_BLANK SF_NO_START

/* For any quantity but a time. Gives NULL or a fault, as sf_parse_value does. */
const char *sf_scale_amount(const sf_reader *reader, sf_quantity quantity, const sf_value *value,
                            int64_t *units);

/* For any quantity but a time. A blank cell leaves `*units` as it is. */
slotfit_code sf_read_amount(sf_reader *reader, sf_place place, int64_t *units);

/* A start and an exclusive end from one row, each SF_BLANK if its cell is. */
slotfit_code sf_read_span(sf_reader *reader, sf_place start, int32_t end_column, sf_span *span);

/* 1 for yes and 0 for no. A blank cell leaves `*answer` as it is. */
slotfit_code sf_read_yes_no(const sf_reader *reader, sf_place place, int64_t *answer);
