/* A cursor over the lines and words of a DIMACS file. */
#pragma once

#include "base/error.h"
#include "read/source.h"

typedef struct {
  const char *file;
  const char *at, *line_start;
  int64_t line;
  slotfit_error *error;
} sf_words;

slotfit_code sf_words_open(const slotfit_source *source, sf_arena *arena, sf_words *words,
                           slotfit_error *error);

/* From the start or the end of a line, moves to the next one that is neither blank nor a comment;
 * false at the end of the file. */
bool sf_words_next_line(sf_words *words);
void sf_words_skip_rest(sf_words *words);
bool sf_words_left_on_line(const sf_words *words);

/* Steps over the next word if it is this one. */
bool sf_words_take(sf_words *words, const char *word);
slotfit_code sf_words_number(sf_words *words, const char *what, int64_t least, int64_t most,
                             int64_t *value);
slotfit_code sf_words_end_line(const sf_words *words);

/* An input error at the next word. */
slotfit_code sf_words_expected(const sf_words *words, const char *what);
