#include "read/jobs.h"

#include "model/draft_rules.h"
#include "read/carried.h"
#include "read/choices.h"
#include "read/directory.h"
#include "read/rules/cells.h"
#include "read/scaled.h"
#include "read/tags.h"

#include <string.h>

enum { REQUIRED, LOCKED, CURRENT, JOB_FACTS };

typedef struct {
  sf_reader *reader;
  sf_choice_columns choices;
  int32_t id, needs, size, facts[JOB_FACTS]; /* columns */
  bool ids_may_repeat;
  sf_names ids;
  uint8_t *stated; /* of each job, a bit for each fact that some row has given */
} job_table;

static sf_place place_of(const job_table *t, int32_t row, int32_t column) {
  return (sf_place){&t->reader->jobs, row, column};
}

static slotfit_code check_repeat(const job_table *t, int32_t row, const sf_job *job) {
  const sf_place id = place_of(t, row, t->id);
  const int32_t other_line = t->reader->draft.model->rows[job->row].line;
  if (!*sf_text_at(id) || !*sf_text_at(place_of(t, job->row, t->id)))
    return SF_FAIL_PLACE(t->reader, id,
                         "a job without an id is named by its row number, and \"%s\" also names "
                         "the job on line %d; give both an id",
                         job->name, other_line);
  if (*sf_text_at(place_of(t, row, t->choices.machines)) &&
      *sf_text_at(place_of(t, job->row, t->choices.machines)))
    return SLOTFIT_OK;
  /* To list machines on both rows would be no cure: only one of them would then be placed. */
  return SF_FAIL_PLACE(t->reader, id,
                       "job \"%s\" is also on line %d; if both rows are to be placed, give each an "
                       "id of its own or rename this column, so that rows are numbered; if one was "
                       "pasted twice, delete it",
                       SF_EXCERPT(job->name), other_line);
}

/* Most tables number their jobs in order (J9, J10), which shows the ids distinct without hashing.
 */
static bool ids_ascend(const sf_table *table, int32_t column) {
  const char *previous = "";
  size_t previous_size = 0;
  for (int32_t row = 0; row < table->row_count; row++) {
    const char *id = sf_table_cell(table, row, column);
    const size_t size = strlen(id);
    if (size < previous_size || (size == previous_size && memcmp(id, previous, size) <= 0))
      return false;
    previous = id;
    previous_size = size;
  }
  return true;
}

static slotfit_code find_job(job_table *t, int32_t row) {
  sf_draft *draft = &t->reader->draft;
  slotfit_model *model = draft->model;
  const char *name = sf_text_at(place_of(t, row, t->id));
  if (!*name)
    name = sf_draft_name(draft, "", "", sf_row_number(&t->reader->jobs.table, row));
  if (!name)
    return sf_fail_memory(draft->error);
  int32_t job = model->job_count;
  if (t->ids_may_repeat) /* room for every name is reserved */
    job = sf_names_intern(&t->ids, name, strlen(name), job)->value;
  draft->row_jobs[row] = job;
  if (job < model->job_count)
    return check_repeat(t, row, &model->jobs[job]);
  model->jobs[model->job_count++] = (sf_job){.name = name, .row = row};
  return SLOTFIT_OK;
}

static bool is_current(const slotfit_model *model, int32_t job, sf_machine_set set) {
  const sf_machine_set more = sf_rules_of_job(model, job)->more_current;
  return set.count == 1 + more.count &&
         memcmp(set.ranges, &model->jobs[job].current, sizeof *set.ranges) == 0 &&
         (more.count == 0 ||
          memcmp(set.ranges + 1, more.ranges, (size_t)more.count * sizeof *set.ranges) == 0);
}

/* The cell is a list only if it is no machine's name. */
static slotfit_code read_current(const job_table *t, sf_place place, int32_t job, bool *changed) {
  sf_reader *reader = t->reader;
  sf_range single = {0};
  sf_machine_set set = {&single, 1};
  const char *text = sf_text_at(place);
  if ((!sf_has_separator(text) && !sf_open_list(text).closer) || sf_is_machine_name(reader, text)) {
    SF_TRY(sf_find_machine(reader, place, text, &single));
  } else {
    SF_TRY(sf_read_machine_list(reader, place, &set.count));
    if (set.count == 0)
      return SLOTFIT_OK;
    set = (sf_machine_set){reader->directory.list,
                           sf_unite_ranges(reader->directory.list, set.count)};
  }
  for (int32_t at = 0; at < set.count; at++)
    if (set.ranges[at].count == 0)
      return sf_fail_value(reader, place, "has a count of 0; raise that, or clear this cell");
  if (set.count > 1)
    SF_TRY(sf_draft_make_job_rules(&reader->draft, reader->jobs.table.row_count));
  *changed = !is_current(reader->draft.model, job, set);
  return sf_draft_set_current(&reader->draft, job, set);
}

static slotfit_code read_flag(const job_table *t, sf_place place, bool *flag, bool *changed) {
  bool answer = false;
  SF_TRY(sf_read_yes_no(t->reader, place, &answer));
  *changed = *flag != answer;
  *flag = answer;
  return SLOTFIT_OK;
}

/* What belongs to the whole job may stand on any of its rows. */
static slotfit_code read_facts(const job_table *t, int32_t row) {
  const int32_t index = t->reader->draft.row_jobs[row];
  sf_job *job = &t->reader->draft.model->jobs[index];
  for (int32_t fact = 0; fact < JOB_FACTS; fact++) {
    const sf_place place = place_of(t, row, t->facts[fact]);
    if (place.column == SF_NO_COLUMN || !*sf_text_at(place))
      continue;
    bool changed = false;
    SF_TRY(fact == CURRENT
               ? read_current(t, place, index, &changed)
               : read_flag(t, place, fact == LOCKED ? &job->locked : &job->required, &changed));
    if (changed && (t->stated[index] >> fact & 1))
      return sf_fail_disagreement(t->reader, place);
    t->stated[index] |= (uint8_t)(1 << fact);
  }
  return SLOTFIT_OK;
}

/* The rows of one job may start at different times, but must repeat alike. */
static slotfit_code keep_series(sf_reader *reader, int32_t row, int32_t count) {
  sf_draft *draft = &reader->draft;
  const int32_t job = draft->row_jobs[row];
  const sf_job *record = &draft->model->jobs[job];
  SF_TRY(sf_draft_make_job_rules(draft, reader->jobs.table.row_count));
  if (record->row == row)
    return count > 0 ? sf_draft_set_shifts(draft, job, reader->shifts, count) : SLOTFIT_OK;
  const sf_job_rules *rules = &draft->model->job_rules[job];
  if (rules->shift_count == count &&
      (count == 0 ||
       memcmp(rules->shifts, reader->shifts, (size_t)count * sizeof *rules->shifts) == 0))
    return SLOTFIT_OK;
  return SF_FAIL_CELL(
      reader->error, &reader->jobs.table, row, SF_NO_COLUMN,
      "job \"%s\" repeats otherwise on line %d; make its rows agree or, if both are "
      "to be placed, give each an id of its own",
      SF_EXCERPT(record->name), draft->model->rows[record->row].line);
}

static slotfit_code read_row(job_table *t, int32_t row) {
  sf_reader *reader = t->reader;
  sf_row *record = &reader->draft.model->rows[row];
  record->line = sf_table_line(&reader->jobs.table, row);
  int32_t shift_count = 0;
  SF_TRY(sf_read_choices(reader, &t->choices, row, &shift_count));
  if (t->needs != SF_NO_COLUMN)
    SF_TRY(sf_read_tag_set(reader, place_of(t, row, t->needs), &record->needs));
  if (t->size != SF_NO_COLUMN)
    SF_TRY(sf_read_amount(reader, place_of(t, row, t->size), &record->size));
  SF_TRY(find_job(t, row));
  if (shift_count > 0 || reader->jobs.series_count > 0)
    SF_TRY(keep_series(reader, row, shift_count));
  return read_facts(t, row);
}

static slotfit_code settle_locks(const job_table *t) {
  const slotfit_model *model = t->reader->draft.model;
  for (sf_job *job = model->jobs; job < model->jobs + model->job_count; job++) {
    if (job->locked && job->current.count == 0)
      return SF_FAIL_CELL(t->reader->error, &t->reader->jobs.table, job->row, t->facts[LOCKED],
                          "job \"%s\" is locked but has no current machine; name one in a "
                          "\"current\" column, or clear the lock",
                          SF_EXCERPT(job->name));
    job->required |= job->locked;
  }
  return SLOTFIT_OK;
}

/* A job that may be left out would never be placed at a loss, so there the sign is a mistake. */
static slotfit_code check_signs(const job_table *t) {
  sf_reader *reader = t->reader;
  const slotfit_model *model = reader->draft.model;
  for (const sf_choice *at = model->choices; at < model->choices + model->choice_count; at++) {
    if (at->weight >= 0 || model->jobs[reader->draft.row_jobs[at->row]].required)
      continue;
    for (int32_t column = 0; column < reader->jobs.table.column_count; column++) {
      int64_t weight = 0;
      if (reader->jobs.quantities[column] == SF_AS_WEIGHT)
        SF_TRY(sf_read_amount(reader, place_of(t, at->row, column), &weight));
      if (weight < 0)
        return sf_fail_value(reader, place_of(t, at->row, column),
                             "is negative; it must be zero or more, unless the job is required");
    }
  }
  return SLOTFIT_OK;
}

/* A schedule repeats `start` and `end` as they are written, and any cell that is a whole time. */
static int32_t shown_column(const sf_layout *layout, int32_t side) {
  const bool whole = !layout->ranges && !sf_joins_days(layout);
  return whole || layout->moment[side] == layout->named[side] ? layout->moment[side] : SF_NO_COLUMN;
}

slotfit_code sf_read_jobs(sf_reader *reader) {
  slotfit_model *model = reader->draft.model;
  const sf_table *table = &reader->jobs.table;
  job_table t = {.reader = reader,
                 .id = sf_table_column(table, "id"),
                 .needs = sf_table_column(table, "needs"),
                 .size = sf_table_column(table, "size"),
                 .facts = {sf_table_column(table, "required"), sf_table_column(table, "locked"),
                           sf_table_column(table, "current")},
                 .ids = {.arena = &reader->draft.scratch},
                 .stated = SF_NEW(&reader->draft.scratch, uint8_t, table->row_count)};
  t.ids_may_repeat = t.id != SF_NO_COLUMN && !ids_ascend(table, t.id);
  if (!t.stated || (t.ids_may_repeat && !sf_names_reserve(&t.ids, table->row_count + 1)))
    return sf_fail_memory(reader->error);
  SF_TRY(sf_find_choice_columns(reader, &t.choices));
  SF_TRY(sf_draft_make_rows(&reader->draft, table->row_count, table->row_count));
  model->cells = table->cells;
  model->start_column = shown_column(&reader->jobs.layout, SF_START);
  model->end_column = shown_column(&reader->jobs.layout, SF_END);
  if (reader->options->min_duration) {
    model->stated_ends = SF_NEW(&model->arena, int64_t, table->row_count);
    if (!model->stated_ends)
      return sf_fail_memory(reader->error);
  }
  model->has_current = t.facts[CURRENT] != SF_NO_COLUMN;
  for (int32_t row = 0; row < table->row_count; row++)
    SF_TRY(read_row(&t, row));
  SF_TRY(settle_locks(&t));
  SF_TRY(check_signs(&t));
  SF_TRY(sf_read_job_rules(reader));
  return sf_carry_columns(reader);
}
