#include "read/rules/cells.h"

#include "base/formula.h"
#include "model/draft_rules.h"
#include "model/limits.h"
#include "read/origins.h"
#include "read/rules/blocks.h"
#include "read/rules/columns.h"
#include "read/scaled.h"

enum { UNSTATED = -1 };

/* An owner is a job, or the copies of a machine. Each of its rows may state a rule. */
typedef struct {
  const int32_t *row_owners;
  int32_t owner_count;
  const sf_range *types;            /* NULL among jobs */
  int64_t *values[SF_RULE_COLUMNS]; /* of each owner; NULL for a column that is not read */
} rule_table;

static int64_t value_or(const rule_table *t, sf_rule_column rule, int32_t owner,
                        int64_t otherwise) {
  return t->values[rule] && t->values[rule][owner] != UNSTATED ? t->values[rule][owner] : otherwise;
}

static int32_t place_of(const rule_table *t, sf_rule_column side, int32_t owner) {
  return (int32_t)value_or(t, side, owner, value_or(t, SF_PLACE_COLUMN, owner, SF_ANYWHERE));
}

static slotfit_code read_count(sf_reader *reader, sf_place place, sf_rule_column rule,
                               int64_t *count) {
  const bool of_machines = rule == SF_MACHINES_NEEDED_COLUMN;
  const char *text = sf_narrowed(sf_text_at(place), (char[SF_EXCERPT_SIZE]){0}, SF_EXCERPT_SIZE);
  slotfit_decimal number;
  if (sf_parse_number(text, place.sheet->mark == ',' ? ',' : '.', &number) != SF_NUMBER_OK ||
      number.places > 0 || number.units < of_machines ||
      number.units > (of_machines ? SF_MAX_MACHINES : SF_MAX_TIME))
    return sf_fail_value(reader, place,
                         of_machines ? "must be a whole number from 1 to 1000000; correct it"
                                     : "must be a whole number of zero or more; correct it");
  *count = number.units;
  return SLOTFIT_OK;
}

static slotfit_code read_value(sf_reader *reader, sf_place place, sf_rule_column rule,
                               int64_t *value) {
  if (sf_cells_of_rule(rule) == SF_COUNT_CELLS)
    return read_count(reader, place, rule, value);
  if (sf_cells_of_rule(rule) == SF_LENGTH_CELLS) {
    const bool is_buffer = place.sheet->kind->is_jobs;
    sf_length length;
    SF_TRY(sf_read_length(reader, place, &length));
    reader->doubts.has_buffer_in_days |= is_buffer && length.days > 0;
    *value = length.ticks;
    return is_buffer && *value > SF_MAX_LEAD ? sf_fail_value(reader, place, SF_TOO_LARGE)
                                             : SLOTFIT_OK;
  }
  const sf_naming naming = sf_is_place_rule(rule)           ? SF_PLACE_NAMES
                           : rule == SF_SAME_MACHINE_COLUMN ? SF_SAME_MACHINE_NAMES
                                                            : SF_ALL_OR_NONE_NAMES;
  int32_t number = 0;
  SF_TRY(sf_draft_number(&reader->draft, naming, sf_without_guard(sf_text_at(place)), &number));
  *value = number;
  return SLOTFIT_OK;
}

/* A column that answers yes or no was not written to be labels, and would tie every "no" together.
 */
static slotfit_code check_labels(sf_reader *reader, sf_place place, sf_rule_column rule) {
  int32_t word_row = SF_HEADER_ROW, no_row = SF_HEADER_ROW, noes = 0;
  for (place.row = 0; place.row < place.sheet->table.row_count; place.row++) {
    const char *text = sf_text_at(place);
    if (!sf_states_rule(text, rule))
      continue;
    if (sf_yes_or_no(text) < 0)
      return SLOTFIT_OK;
    if (word_row == SF_HEADER_ROW && text[1] && !sf_is_digit(*text))
      word_row = place.row;
    if (sf_yes_or_no(text) == 0 && noes++ == 0)
      no_row = place.row;
  }
  place.row = no_row;
  if (word_row == SF_HEADER_ROW && noes > 1) /* 0 and 1, or n and y, may be labels after all */
    SF_WARN_PLACE(reader, place,
                  "%s \"%s\" is read as a label, which ties its %d rows together; if it means no, "
                  "leave those cells blank",
                  SF_EXCERPT(sf_header_at(place)), SF_EXCERPT(sf_text_at(place)), noes);
  place.row = word_row;
  return word_row == SF_HEADER_ROW
             ? SLOTFIT_OK
             : sf_fail_value(reader, place,
                             "is an answer, not a label; give the jobs that belong together one "
                             "name, and leave the others blank");
}

static slotfit_code read_values(sf_reader *reader, sf_place place, sf_rule_column rule,
                                rule_table *t) {
  int64_t *values = SF_NEW_RAW(&reader->draft.scratch, int64_t, t->owner_count);
  if (!values)
    return sf_fail_memory(reader->error);
  for (int32_t owner = 0; owner < t->owner_count; owner++)
    values[owner] = UNSTATED;
  for (place.row = 0; place.row < place.sheet->table.row_count; place.row++) {
    const char *text = sf_text_at(place);
    if (!sf_states_rule(text, rule))
      continue;
    int64_t *kept = &values[t->row_owners[place.row]];
    int64_t value = 0;
    SF_TRY(read_value(reader, place, rule, &value));
    if (*kept != UNSTATED && *kept != value)
      return sf_fail_disagreement(reader, place);
    *kept = value;
  }
  t->values[rule] = values;
  return SLOTFIT_OK;
}

static slotfit_code read_column(sf_reader *reader, sf_place header, sf_rule_column rule,
                                void *table) {
  SF_TRY(sf_check_flaws_under(reader, header));
  if (rule == SF_SAME_MACHINE_COLUMN || rule == SF_ALL_OR_NONE_COLUMN)
    SF_TRY(check_labels(reader, header, rule));
  rule_table *t = table;
  return rule == SF_BLOCKS_COLUMN ? sf_read_blocks(reader, header, t->row_owners, t->types)
                                  : read_values(reader, header, rule, t);
}

static bool has_values(const rule_table *t) {
  for (sf_rule_column rule = 0; rule < SF_RULE_COLUMNS; rule++)
    if (t->values[rule])
      return true;
  return false;
}

slotfit_code sf_read_job_rules(sf_reader *reader) {
  slotfit_model *model = reader->draft.model;
  rule_table t = {.row_owners = reader->draft.row_jobs, .owner_count = model->job_count};
  SF_TRY(sf_each_rule(reader, &reader->jobs, read_column, &t));
  if (!has_values(&t))
    return SLOTFIT_OK;
  SF_TRY(sf_draft_make_job_rules(&reader->draft, model->job_count));
  for (int32_t job = 0; job < model->job_count; job++) {
    sf_job_rules *rules = &model->job_rules[job];
    rules->before = value_or(&t, SF_BUFFER_BEFORE_COLUMN, job, 0);
    rules->after = value_or(&t, SF_BUFFER_AFTER_COLUMN, job, 0);
    rules->same_machine = (int32_t)value_or(&t, SF_SAME_MACHINE_COLUMN, job, SF_UNTIED);
    rules->all_or_none = (int32_t)value_or(&t, SF_ALL_OR_NONE_COLUMN, job, SF_UNTIED);
    rules->extra_seats = (int32_t)value_or(&t, SF_MACHINES_NEEDED_COLUMN, job, 1) - 1;
    rules->start_place = place_of(&t, SF_START_PLACE_COLUMN, job);
    rules->end_place = place_of(&t, SF_END_PLACE_COLUMN, job);
  }
  return SLOTFIT_OK;
}

slotfit_code sf_read_machine_rules(sf_reader *reader, const int32_t *row_types,
                                   const sf_range *types, int32_t type_count) {
  rule_table t = {.row_owners = row_types, .owner_count = type_count, .types = types};
  SF_TRY(sf_each_rule(reader, &reader->machines, read_column, &t));
  if (!has_values(&t))
    return SLOTFIT_OK;
  SF_TRY(sf_draft_make_machine_rules(&reader->draft));
  for (int32_t type = 0; type < type_count; type++) {
    int64_t most[SF_LIMITS_OF_A_MACHINE];
    for (sf_rule_column rule = SF_FIRST_LIMIT_COLUMN; rule < SF_RULE_COLUMNS; rule++)
      most[rule - SF_FIRST_LIMIT_COLUMN] = value_or(&t, rule, type, UNSTATED);
    SF_TRY(sf_draft_set_limits(&reader->draft, types[type], most));
    sf_machine_rules *rules = &reader->draft.model->machine_rules[types[type].first];
    for (int32_t copy = 0; copy < types[type].count; copy++) {
      rules[copy].start_place = place_of(&t, SF_START_PLACE_COLUMN, type);
      rules[copy].end_place = place_of(&t, SF_END_PLACE_COLUMN, type);
    }
  }
  return SLOTFIT_OK;
}
