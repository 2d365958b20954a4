/* Users' text, written so that whatever reads it takes it for text and nothing more. */
#pragma once

#include "base/output.h"

/* In quotes. It holds no "<" and no control character, so it is safe inside a page's script. */
void sf_put_json_string(sf_output *output, const char *text);

/* Quoted if need be, and behind an apostrophe if a spreadsheet would run it as a formula. */
void sf_put_csv_cell(sf_output *output, const char *text);
