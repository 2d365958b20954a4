/* Users' text, written so that whatever reads it takes it for text and nothing more. */
#pragma once

#include "base/output.h"

/* In quotes. It holds no "<" and no control character, so it is safe inside a page's script. */
void sf_put_json_string(sf_output *output, const char *text);

/* A member of a JSON object, after a comma. It is null if not `known`, or if `text` is NULL. */
void sf_put_number_member(sf_output *output, const char *key, bool known, slotfit_decimal value);
void sf_put_string_member(sf_output *output, const char *key, const char *text);

/* Quoted if need be. With `guards`, as in every file for a user, it is also behind an apostrophe if
 * a spreadsheet would run it as a formula. */
void sf_put_cell(sf_output *output, const char *text, char delimiter, bool guards);

static inline void sf_put_delimited_cell(sf_output *output, const char *text, char delimiter) {
  sf_put_cell(output, text, delimiter, true);
}

static inline void sf_put_csv_cell(sf_output *output, const char *text) {
  sf_put_delimited_cell(output, text, ',');
}
