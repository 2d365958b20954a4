#include "read/dimacs_words.h"

#include "base/numbers.h"
#include "base/text.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* Old files may end with the DOS end-of-file mark. */
#define BLANKS " \t\f\v\x1A"
#define LINE_ENDS "\r\n"

static void advance(sf_words *words, size_t bytes) {
  words->at += bytes;
  words->at += strspn(words->at, BLANKS);
}

static size_t word_length(const sf_words *words) {
  return strcspn(words->at, BLANKS LINE_ENDS);
}

slotfit_code sf_words_open(const slotfit_source *source, sf_arena *arena, sf_words *words,
                           slotfit_error *error) {
  sf_text text;
  SF_TRY(sf_source_read(source, NULL, arena, &text, error));
  *words = (sf_words){text.name, text.bytes, text.bytes, 1, error};
  advance(words, 0);
  return SLOTFIT_OK;
}

void sf_words_skip_rest(sf_words *words) {
  words->at += strcspn(words->at, LINE_ENDS);
}

bool sf_words_left_on_line(const sf_words *words) {
  return *words->at != '\0' && *words->at != '\r' && *words->at != '\n';
}

bool sf_words_next_line(sf_words *words) {
  for (;;) {
    if (*words->at == 'c')
      sf_words_skip_rest(words);
    if (*words->at == '\0' || sf_words_left_on_line(words))
      return *words->at != '\0';
    words->at += words->at[0] == '\r' && words->at[1] == '\n' ? 2 : 1;
    words->line_start = words->at;
    words->line++;
    advance(words, 0);
  }
}

bool sf_words_take(sf_words *words, const char *word) {
  const size_t length = word_length(words);
  if (length != strlen(word) || memcmp(words->at, word, length) != 0)
    return false;
  advance(words, length);
  return true;
}

slotfit_code sf_words_expected(const sf_words *words, const char *what) {
  const int64_t column = words->at - words->line_start + 1;
  if (!sf_words_left_on_line(words))
    return sf_fail_at(words->error, words->file, words->line, column,
                      "expected %s, but the %s ends", what, *words->at ? "line" : "file");
  return sf_fail_at(words->error, words->file, words->line, column, "expected %s, but found '%s'",
                    what, SF_EXCERPT_TO(words->at, words->at + word_length(words)));
}

slotfit_code sf_words_number(sf_words *words, const char *what, int64_t least, int64_t most,
                             int64_t *value) {
  const char *const end = words->at + word_length(words);
  const char *const digits = words->at + (*words->at == '-' || *words->at == '+');
  const char *at = digits;
  sf_wide number = 0;
  for (; sf_is_digit(*at) && number <= INT64_MAX; at++)
    number = number * 10 + (*at - '0');
  if (*words->at == '-')
    number = -number;
  if (at == digits || at != end || number < least || number > most) {
    char wanted[160];
    (void)snprintf(wanted, sizeof wanted, "%s from %" PRId64 " to %" PRId64, what, least, most);
    return sf_words_expected(words, wanted);
  }
  *value = (int64_t)number;
  advance(words, (size_t)(end - words->at));
  return SLOTFIT_OK;
}

slotfit_code sf_words_end_line(const sf_words *words) {
  return sf_words_left_on_line(words) ? sf_words_expected(words, "the end of the line")
                                      : SLOTFIT_OK;
}
