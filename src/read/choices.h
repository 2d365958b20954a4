/* From one row of the job table to the row's times and its choices. */
#pragma once

#include "read/reader.h"

/* The job table's columns that can give one machine a duration or weight of its own. */
typedef struct {
  int32_t duration, weight;
  int32_t run_end; /* the first machine after this one that has other columns */
} sf_own_columns;

typedef struct {
  int32_t weight, machines;
  sf_own_columns *own; /* of each machine */
} sf_choice_columns;

/* Refuses lists that pass the limit on options, before memory is spent on them. */
slotfit_code sf_check_list_sizes(const sf_reader *reader);

slotfit_code sf_find_choice_columns(sf_reader *reader, sf_choice_columns *columns);

/* If the row is a series, `*shift_count` says how many shifts it leaves in the reader. */
slotfit_code sf_read_choices(sf_reader *reader, const sf_choice_columns *columns, int32_t row,
                             int32_t *shift_count);
