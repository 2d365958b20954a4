#include "read/header.h"

#include "base/error.h"
#include "base/numbers.h"
#include "base/text.h"
#include "read/duration.h"
#include "read/times/names.h"

#include <string.h>

enum { MOST_TITLE_LINES = 40, MOST_PROBED_CELLS = 20000, LONGEST_NAME = 16 };

enum { WHOLE = 6, PREFIX = 3, TIME = 4, TIME_BESIDE_DIGITS = 1 }; /* what a header scores */

static bool is_prefix(const char *known) {
  return known[strlen(known) - 1] == ':';
}

static bool matches_whole(const char *begin, const char *end, const char *name) {
  return sf_same_words_to(begin, end, name, name + strlen(name));
}

/* Markdown's emphasis goes the way of hyphens and underscores. */
static uint32_t next_significant(const char **text, const char *end) {
  uint32_t code = 0;
  do
    code = sf_next_folded(text, end);
  while (code == '-' || code == '_' || code == '*' || code == '`');
  return code;
}

static bool matches_loosely(const char *begin, const char *end, const char *name) {
  const char *name_end = name + strlen(name);
  for (uint32_t code = 1; code;) {
    code = next_significant(&begin, end);
    if (code != next_significant(&name, name_end))
      return false;
  }
  return true;
}

bool sf_same_header(const char *a, const char *b) {
  return matches_loosely(a, a + strlen(a), b);
}

static const char *find_loosely(const char *begin, const char *end, const char *const *known) {
  while (*known && (is_prefix(*known) || !matches_loosely(begin, end, *known)))
    known++;
  return *known;
}

static const char *find_known(const char *begin, const char *end, const char *const *known) {
  for (; *known; known++)
    if (is_prefix(*known) ? sf_after_words(begin, end, *known) != NULL
                          : matches_whole(begin, end, *known))
      return *known;
  return NULL;
}

const char *sf_known_name(const char *name, const char *const *known) {
  return find_known(name, name + strlen(name), known);
}

bool sf_takes_name(const char *const *known, const char *name) {
  const sf_time_name time = sf_time_name_of(name, NULL);
  return sf_known_name(name, known) ||
         (time.role && time.pair == SF_START_END && sf_known_name("start", known));
}

int32_t sf_column_with_unit(const sf_table *table, const char *name) {
  for (int32_t column = 0; column < table->column_count; column++) {
    const char *header = table->names[column];
    const char *end = header + strcspn(header, "([");
    if ((!*end && !sf_header_unit(header, &end)) || memchr(header, ':', (size_t)(end - header)))
      continue;
    const char *word = SF_KEYWORD_TO(header, end);
    if (sf_keyword_start(word, name) &&
        (!word[strlen(name)] || strcmp(word + strlen(name), "in") == 0))
      return column;
  }
  return SF_NO_COLUMN;
}

/* A mapping counts only in tables that know its name. */
static const char *mapped_name(const char *begin, const char *end, const slotfit_options *options,
                               const char *const *known) {
  for (int32_t index = 0; options && index < options->column_count; index++) {
    const sf_column_mapping *mapping = &options->columns[index];
    if (matches_loosely(begin, end, mapping->header) && sf_takes_name(known, mapping->name))
      return mapping->name;
  }
  return NULL;
}

/* Not "Start;Date", which the wrong delimiter has left uncut. */
static bool names_a_time(const sf_csv_cell *cell) {
  for (const char *at = cell->begin; at < cell->end; at++)
    if (strchr(",;\t|", *at))
      return false;
  return sf_time_name_of(cell->begin, cell->end).role != SF_NAMES_NOTHING;
}

/* Counts distinct names, so that a row of data that repeats one such word cannot win. Whole names
 * outrank prefixes, which also match a line that the wrong delimiter has left uncut. Other names
 * for times never outrank two whole ones, and count least in a line such as "From, 1 May, To". */
static int32_t header_score(sf_csv csv, const slotfit_options *options, const char *const *known) {
  uint64_t seen = 0;
  int32_t score = 0;
  int32_t times = 0;
  bool has_digits = false;
  sf_csv_cell cell = {0};
  for (int32_t count = 0; !cell.last && count < MOST_PROBED_CELLS; count++) {
    if (sf_csv_next(&csv, &cell) != SF_CSV_OK)
      break;
    const char *mapped = mapped_name(cell.begin, cell.end, options, known);
    const char *name =
        mapped ? sf_known_name(mapped, known) : find_known(cell.begin, cell.end, known);
    if (!name && !mapped)
      name = find_loosely(cell.begin, cell.end, known);
    has_digits |= sf_is_digit(*cell.begin);
    times += !name && times < 2 && (mapped || (!sf_is_digit(*cell.begin) && names_a_time(&cell)));
    for (int32_t index = 0; name && known[index]; index++)
      if (known[index] == name && !(seen >> index & 1)) {
        seen |= (uint64_t)1 << index;
        score += is_prefix(name) ? PREFIX : WHOLE;
      }
  }
  /* Only jobs, which have durations, can do without a column that goes by a known name. */
  if (score == 0 && !sf_known_name("duration", known))
    return 0;
  return score + times * (has_digits ? TIME_BESIDE_DIGITS : TIME);
}

/* The filled cells of a line, after its first; with a `name`, only those that match it. */
static int32_t count_goals(sf_csv line, const sf_csv_cell *name) {
  int32_t count = 0;
  sf_csv_cell cell = {0};
  for (int32_t column = 0;
       !cell.last && column < MOST_PROBED_CELLS && sf_csv_next(&line, &cell) == SF_CSV_OK; column++)
    count += column > 0 && cell.begin < cell.end &&
             (!name || sf_same_words_to(cell.begin, cell.end, name->begin, name->end));
  return count;
}

static bool heads_square(sf_csv line) {
  sf_csv below = line;
  for (int32_t tried = 0; tried < SF_SQUARE_ROWS_TRIED && *below.at; tried++) {
    sf_csv_skip_line(&below);
    sf_csv row = below;
    sf_csv_cell first;
    if (sf_csv_next(&row, &first) == SF_CSV_OK && count_goals(line, &first) > 0)
      return true;
  }
  return false;
}

/* A title has fewer cells than the header, which keeps a row of numbers from passing for that. */
static bool find_square(const sf_text *text, sf_csv *header) {
  for (const char *delimiter = ",;\t|"; *delimiter; delimiter++) {
    sf_csv line = {text->bytes, *delimiter, 1};
    for (int32_t widest = 0; *line.at && line.line <= MOST_TITLE_LINES; sf_csv_skip_line(&line)) {
      const int32_t width = count_goals(line, NULL);
      if (width > widest && heads_square(line)) {
        *header = line;
        return true;
      }
      widest = SF_MAX(widest, width);
    }
  }
  return false;
}

sf_csv sf_find_header(const sf_text *text, const slotfit_options *options,
                      const char *const *known) {
  sf_csv line = {text->bytes, ',', 1};
  sf_csv best = line;
  int32_t best_score = 0;
  for (int32_t tried = 0; !text->canonical && *line.at && tried < MOST_TITLE_LINES;
       sf_csv_skip_line(&line)) {
    if (*line.at == '\n' || *line.at == '\r')
      continue;
    for (const char *delimiter = ",;\t|"; *delimiter; delimiter++) {
      line.delimiter = *delimiter;
      const int32_t score = header_score(line, options, known);
      if (score > best_score) {
        best = line;
        best_score = score;
      }
    }
    tried++;
  }
  if (best_score < 2 * WHOLE && !text->canonical && sf_known_name("from", known) &&
      find_square(text, &best))
    return best;
  if (best_score == 0 && !text->canonical && text->form == SF_FROM_TEXT) {
    const char first = text->bytes[strcspn(text->bytes, ",;\t")];
    best.delimiter = (char)(first ? first : ',');
  }
  return best;
}

/* Of the columns with one name, a mapping outranks a header, and that one a loose match. */
static slotfit_code settle_name(sf_table *table, const char *name, slotfit_error *error) {
  static const int32_t ranks[] = {[SF_LOOSE] = 1, [SF_WRITTEN] = 2, [SF_MAPPED] = 3};
  int32_t best = 0;
  for (int32_t column = 0; column < table->column_count; column++)
    if (sf_same_words(table->names[column], name))
      best = SF_MAX(best, ranks[table->origins[column]]);
  int32_t first = SF_NO_COLUMN;
  for (int32_t column = 0; column < table->column_count; column++) {
    if (!sf_same_words(table->names[column], name))
      continue;
    if (ranks[table->origins[column]] < best ||
        (first != SF_NO_COLUMN && table->origins[column] == SF_LOOSE))
      table->names[column] = "";
    else if (first == SF_NO_COLUMN)
      first = column;
    else
      return SF_FAIL_CELL(error, table, SF_HEADER_ROW, column,
                          "columns %d and %d are both \"%s\"; rename or remove one", first + 1,
                          column + 1, name);
  }
  return SLOTFIT_OK;
}

/* A header matches loosely only if none matches but for case and spaces. */
static void apply_mapping(sf_table *table, const sf_column_mapping *mapping) {
  bool found = false;
  for (int32_t loosely = 0; loosely < 2 && !found; loosely++)
    for (int32_t column = 0; column < table->column_count; column++) {
      if (!(loosely ? sf_same_header : sf_same_words)(table->headers[column], mapping->header))
        continue;
      found = true;
      if (table->origins[column] != SF_MAPPED) {
        table->names[column] = mapping->name;
        table->origins[column] = SF_MAPPED;
      }
    }
}

slotfit_code sf_name_columns(sf_table *table, const slotfit_options *options,
                             const char *const *known, slotfit_error *error) {
  for (int32_t column = 0; column < table->column_count; column++) {
    const char *header = table->headers[column];
    const char *loose =
        sf_known_name(header, known) ? NULL : find_loosely(header, header + strlen(header), known);
    table->names[column] = loose ? loose : header;
    table->origins[column] = loose ? SF_LOOSE : SF_WRITTEN;
  }
  for (int32_t index = 0; options && index < options->column_count; index++)
    if (sf_takes_name(known, options->columns[index].name))
      apply_mapping(table, &options->columns[index]);
  for (; *known; known++)
    if (!is_prefix(*known))
      SF_TRY(settle_name(table, *known, error));
  return SLOTFIT_OK;
}

/* Edits that turn one word into the other, a swap of neighbours counting as one. */
static int32_t edit_distance(const uint32_t *a, int32_t a_length, const char *b, int32_t b_length) {
  int32_t edits[LONGEST_NAME + 1][LONGEST_NAME + 1] = {{0}};
  for (int32_t i = 0; i <= a_length; i++)
    for (int32_t j = 0; j <= b_length; j++) {
      int32_t least = i + j;
      if (i > 0 && j > 0) {
        least = SF_MIN(edits[i - 1][j], edits[i][j - 1]) + 1;
        least = SF_MIN(least, edits[i - 1][j - 1] + (a[i - 1] != (uint32_t)b[j - 1]));
      }
      if (i > 1 && j > 1 && a[i - 1] == (uint32_t)b[j - 2] && a[i - 2] == (uint32_t)b[j - 1])
        least = SF_MIN(least, edits[i - 2][j - 2] + 1);
      edits[i][j] = least;
    }
  return edits[a_length][b_length];
}

const char *sf_near_miss(const char *name, const char *const *known) {
  /* The first word only, so that "weight (kg)" and "duration_M1" are caught too. */
  const char *end = name + strcspn(name, ":([_ ");
  uint32_t letters[LONGEST_NAME];
  int32_t length = 0;
  while (length < LONGEST_NAME && (letters[length] = sf_next_folded(&name, end)) != 0)
    length++;
  for (; *known; known++) {
    const int32_t known_length = (int32_t)strlen(*known);
    const int32_t allowed = (known_length >= 3) + (known_length >= 8);
    if (!is_prefix(*known) && edit_distance(letters, length, *known, known_length) <= allowed)
      return *known;
  }
  return NULL;
}
