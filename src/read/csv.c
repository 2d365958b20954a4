#include "read/csv.h"

#include "base/text.h"
#include "model/limits.h"

#include <string.h>

static bool ends_line(char byte) {
  return byte == '\n' || byte == '\r' || byte == '\0';
}

static char *skip_padding(char *at, char delimiter) {
  while (!sf_is_visible_ascii(*at) && *at != delimiter && !ends_line(*at) && sf_space_length(at))
    at += sf_space_length(at);
  return at;
}

static void pass_line_end(sf_csv *csv) {
  if (*csv->at) {
    csv->at += csv->at[0] == '\r' && csv->at[1] == '\n' ? 2 : 1;
    csv->line++;
  }
}

static sf_csv_fault scan_quoted(sf_csv *csv, sf_csv_cell *cell) {
  char *at = ++cell->begin;
  for (; *at != '"' || at[1] == '"'; at++) {
    if (at - cell->begin > SF_MAX_CELL_BYTES)
      return SF_CSV_TOO_LONG;
    if ((unsigned char)*at > '"')
      continue;
    if (!*at)
      return SF_CSV_UNCLOSED;
    csv->line += *at == '\n' || (*at == '\r' && at[1] != '\n');
    at += *at == '"';
  }
  cell->end = at;
  cell->begin += sf_skip_spaces(cell->begin) - cell->begin;
  csv->at = skip_padding(at + 1, csv->delimiter);
  return *csv->at == csv->delimiter || ends_line(*csv->at) ? SF_CSV_OK : SF_CSV_AFTER_QUOTE;
}

/* Gives up just past the limit on a cell's length. */
static inline int64_t bare_length(const char *at, char delimiter) {
  static const bool may_end[256] = {['\0'] = true, ['\t'] = true, ['\n'] = true, ['\r'] = true,
                                    [','] = true,  [';'] = true,  ['|'] = true};
  int64_t length = 0;
  while (length <= SF_MAX_CELL_BYTES && !(may_end[(unsigned char)at[length]] &&
                                          (at[length] == delimiter || ends_line(at[length]))))
    length++;
  return length;
}

static void pass_cell_end(sf_csv *csv, sf_csv_cell *cell) {
  cell->last = *csv->at != csv->delimiter;
  if (cell->last)
    pass_line_end(csv);
  else
    csv->at++;
}

static __attribute__((noinline)) sf_csv_fault scan_any_cell(sf_csv *csv, sf_csv_cell *cell) {
  const char delimiter = csv->delimiter;
  char *at = cell->begin = skip_padding(csv->at, delimiter);
  cell->quoted = *at == '"';
  if (cell->quoted) {
    const sf_csv_fault fault = scan_quoted(csv, cell);
    if (fault != SF_CSV_OK)
      return fault;
  } else {
    csv->at = cell->end = at + bare_length(at, delimiter);
  }
  if (cell->end - cell->begin > SF_MAX_CELL_BYTES)
    return SF_CSV_TOO_LONG;
  if (cell->end > cell->begin && !sf_is_visible_ascii(cell->end[-1]))
    cell->end -= cell->end - sf_trimmed_end(cell->begin, cell->end);
  pass_cell_end(csv, cell);
  return SF_CSV_OK;
}

/* Most cells have neither quotes nor padding, and are spared the set-up for those. */
sf_csv_fault sf_csv_next(sf_csv *csv, sf_csv_cell *cell) {
  char *const at = csv->at;
  if (!sf_is_visible_ascii(*at) || *at == '"')
    return scan_any_cell(csv, cell);
  const int64_t length = bare_length(at, csv->delimiter);
  if (length > SF_MAX_CELL_BYTES || (length > 0 && !sf_is_visible_ascii(at[length - 1])))
    return scan_any_cell(csv, cell);
  *cell = (sf_csv_cell){.begin = at, .end = at + length};
  csv->at = cell->end;
  pass_cell_end(csv, cell);
  return SF_CSV_OK;
}

void sf_csv_skip_line(sf_csv *csv) {
  csv->at += strcspn(csv->at, "\r\n");
  pass_line_end(csv);
}

void sf_csv_finish(const sf_csv_cell *cell) {
  char *to = cell->quoted ? cell->begin : cell->end;
  for (const char *from = to; from < cell->end; from++) {
    from += *from == '"' || (*from == '\r' && from[1] == '\n');
    *to++ = (char)(*from == '\r' ? '\n' : *from);
  }
  *to = '\0';
}
