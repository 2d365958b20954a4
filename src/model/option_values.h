/* Reading the value of an option. Each function gives false for text that is not of its kind. */
#pragma once

#include "slotfit.h"

/* Zero or more, with a point and an exponent if wanted. `*rest` is what follows the number. */
bool sf_parse_amount(const char *text, double *value, const char **rest);

/* Zero or more, and exact. */
bool sf_parse_exact(const char *text, slotfit_decimal *value);

/* Likewise, or negative. */
bool sf_parse_signed(const char *text, slotfit_decimal *value);

bool sf_parse_whole(const char *text, uint64_t least, uint64_t most, uint64_t *value);

/* Bytes, or an amount with a unit from K to T. */
bool sf_parse_bytes(const char *text, int64_t *value);

/* The place of the text up to `end` among `words`, which are separated by bars; or -1. */
int32_t sf_parse_word(const char *text, const char *end, const char *words);
