#include "read/certificate.h"

#include "base/error.h"
#include "base/text.h"
#include "model/limits.h"
#include "model/option_values.h"
#include "read/source.h"

#include <string.h>

enum { MOST_PRICE_DIGITS = 38 };

typedef struct {
  sf_text text;
  char *at;
  int64_t line;
  const char *value; /* what the last line read holds after its key */
  slotfit_error *error;
} scanner;

/* The next line that is neither blank nor a comment, trimmed; empty at the end of the file. */
static const char *next_line(scanner *s) {
  while (*s->at) {
    const char *begin = s->at;
    const char *end = begin + strcspn(begin, "\r\n");
    s->at += (end - begin) + (end[0] == '\r' && end[1] == '\n') + (*end != '\0');
    s->line++;
    s->text.bytes[sf_trimmed_end(begin, end) - s->text.bytes] = '\0';
    begin = sf_skip_spaces(begin);
    if (*begin && *begin != '#')
      return begin;
  }
  return "";
}

static bool read_field(scanner *s, const char *key) {
  const char *line = next_line(s);
  const size_t length = strlen(key);
  const bool found = strncmp(line, key, length) == 0 && sf_space_length(line + length);
  s->value = found ? sf_skip_spaces(line + length) : line;
  return found;
}

static bool read_whole(scanner *s, const char *key, uint64_t least, uint64_t most,
                       uint64_t *value) {
  return read_field(s, key) && sf_parse_whole(s->value, least, most, value);
}

static slotfit_code expected(const scanner *s, const char *what) {
  return sf_fail_at(s->error, s->text.name, s->line, 0,
                    "expected %s, but found \"%s\"; write the certificate again with solve "
                    "--certificate",
                    what, SF_EXCERPT(s->value));
}

static slotfit_code read_heading(scanner *s, sf_claim *claim) {
  uint64_t number = 0;
  if (!read_whole(s, SF_CERTIFICATE_TITLE, 1, INT32_MAX, &number))
    return expected(s, "\"" SF_CERTIFICATE_TITLE "\" and a version");
  if (number != SF_CERTIFICATE_VERSION)
    return sf_fail_at(s->error, s->text.name, s->line, 0,
                      "the certificate is of version %d; check it with a newer slotfit",
                      (int)number);
  const bool named = read_field(s, "objective");
  while (claim->objective < SF_OBJECTIVE_KINDS &&
         strcmp(s->value, sf_objective_name(claim->objective)) != 0)
    claim->objective++;
  if (!named || claim->objective == SF_OBJECTIVE_KINDS)
    return expected(s, "\"objective\" and the name of one");
  const bool bounded = read_field(s, "bound");
  claim->infeasible = strcmp(s->value, "infeasible") == 0;
  if (!bounded || !(claim->infeasible || sf_parse_signed(s->value, &claim->bound)))
    return expected(s, "\"bound\" and a number or the word infeasible");
  if (!read_whole(s, "denominator", 1, INT64_MAX, &number))
    return expected(s, "\"denominator\" and a positive whole number");
  claim->denominator = (int64_t)number;
  if (!read_whole(s, "prices", 0, SF_MAX_JOBS, &number))
    return expected(s, "\"prices\" and the number of jobs");
  claim->job_count = (int32_t)number;
  return SLOTFIT_OK;
}

static bool parse_price(const char *text, sf_wide *price) {
  const char *digits = text + (*text == '-');
  int32_t count = 0;
  for (*price = 0; count < MOST_PRICE_DIGITS && sf_is_digit(digits[count]); count++)
    *price = *price * 10 + (digits[count] - '0');
  if (*text == '-')
    *price = -*price;
  return count > 0 && !digits[count];
}

slotfit_code sf_certificate_read(const slotfit_source *source, sf_arena *arena, sf_claim *claim,
                                 slotfit_error *error) {
  *claim = (sf_claim){0};
  scanner s = {.error = error};
  SF_TRY(sf_source_read(source, NULL, arena, &s.text, error));
  s.at = s.text.bytes;
  SF_TRY(read_heading(&s, claim));
  /* Room grows with what the file holds, not with what it promises. */
  int64_t capacity = 0;
  for (int32_t job = 0; job < claim->job_count; job++) {
    if (!SF_RESERVE(arena, claim->prices, capacity, job + 1))
      return sf_fail_memory(error);
    s.value = next_line(&s);
    if (!parse_price(s.value, &claim->prices[job]))
      return expected(&s, "a price for each job, as a whole number of at most 38 digits");
  }
  s.value = next_line(&s);
  if (strcmp(s.value, "end") != 0)
    return expected(&s, "\"end\" after the last price");
  s.value = next_line(&s);
  return *s.value ? expected(&s, "nothing after \"end\"") : SLOTFIT_OK;
}
