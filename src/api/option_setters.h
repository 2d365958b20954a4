/* From the text of an option to its field. */
#pragma once

#include "model/options.h"

/* The place of `value` among words that are parted by bars, or -1. */
int32_t sf_word_among(const char *value, const char *words);
bool sf_is_unlimited(const char *value);

/* Each gives false for a value that it refuses, or if its arena failed, and may then have spoilt
 * the field. */
bool sf_set_option_switch(bool *field, const char *value);
bool sf_set_option_text(sf_arena *arena, const char **field, const char *value);
bool sf_add_option_column(slotfit_options *options, const char *text);
bool sf_add_option_default(slotfit_options *options, const char *text);
bool sf_add_option_filter(slotfit_options *options, const char *text);
bool sf_set_option_duration_unit(int64_t *unit, const char *value);
bool sf_set_option_day_start(slotfit_options *options, const char *value);
bool sf_add_option_setting(slotfit_options *options, const char *text);
bool sf_set_option_objectives(sf_objectives *list, const char *value);
bool sf_set_option_time_limit(double *seconds, const char *value);
bool sf_set_option_gap(double *gap, const char *value);
bool sf_set_option_count(int32_t *field, const char *value, uint64_t least, uint64_t most);
bool sf_set_option_work_limit(int64_t *field, const char *value);
