/* Replays what a builder was told of the rules that most models lack. */
#include "base/numbers.h"
#include "base/sort.h"
#include "base/text.h"
#include "model/assemble_travel.h"
#include "model/builder.h"
#include "model/draft_rules.h"
#include "model/limits.h"

typedef struct {
  const slotfit_builder *builder;
  sf_draft *draft;
  sf_range *ranges; /* these two have room for one more than the statements */
  sf_span *shifts;
} replayer;

static slotfit_code number_names(const replayer *r, const sf_statement *statement,
                                 int32_t numbers[2]) {
  const sf_naming naming =
      statement->kind == SF_STATES_TIE ? (sf_naming)statement->numbers[0] : SF_PLACE_NAMES;
  for (int32_t at = 0; at < 2; at++)
    if (statement->names[at] != SF_NO_NAME_GIVEN)
      SF_TRY(
          sf_draft_number(r->draft, naming, r->builder->text + statement->names[at], &numbers[at]));
  return SLOTFIT_OK;
}

/* For the statements that need no others. */
static slotfit_code replay_one(const replayer *r, const sf_statement *statement) {
  const slotfit_model *model = r->draft->model;
  const int32_t subject = statement->subject;
  const int64_t *numbers = statement->numbers;
  int32_t names[2] = {0, 0};
  SF_TRY(number_names(r, statement, names));
  switch (statement->kind) {
  case SF_STATES_BUFFERS:
    model->job_rules[subject].before = numbers[0];
    model->job_rules[subject].after = numbers[1];
    break;
  case SF_STATES_SEATS:
    model->job_rules[subject].extra_seats = (int32_t)numbers[0] - 1;
    break;
  case SF_STATES_TIE:
    *(numbers[0] == SLOTFIT_SAME_MACHINE ? &model->job_rules[subject].same_machine
                                         : &model->job_rules[subject].all_or_none) = names[0];
    break;
  case SF_STATES_JOB_PLACES:
    model->job_rules[subject].start_place = names[0];
    model->job_rules[subject].end_place = names[1];
    break;
  case SF_STATES_MACHINE_PLACES:
    model->machine_rules[subject].start_place = names[0];
    model->machine_rules[subject].end_place = names[1];
    break;
  case SF_STATES_BLOCK:
    return sf_draft_add_block(r->draft, (sf_blocking){{subject, 1}, {(int32_t)numbers[0], 1}});
  case SF_STATES_TRIP:
    return sf_draft_add_trip(r->draft,
                             (sf_listed_trip){names[0], 0, {names[1], numbers[0], numbers[1]}});
  default:
    break;
  }
  return SLOTFIT_OK;
}

static slotfit_code replay_current(const replayer *r, const sf_keyed *group, int32_t size) {
  const int32_t job = r->builder->statements[group->item].subject;
  const sf_job_entry *entry = &r->builder->jobs[job];
  int32_t count = 0;
  if (entry->current != SLOTFIT_NO_MACHINE)
    r->ranges[count++] = (sf_range){entry->current, 1};
  for (const sf_keyed *at = group; at < group + size; at++)
    if (at->item >= entry->first_statement)
      r->ranges[count++] = (sf_range){(int32_t)r->builder->statements[at->item].numbers[0], 1};
  if (count == 0)
    return SLOTFIT_OK;
  r->draft->model->has_current = true;
  return sf_draft_set_current(r->draft, job,
                              (sf_machine_set){r->ranges, sf_unite_ranges(r->ranges, count)});
}

static slotfit_code replay_meetings(const replayer *r, const sf_keyed *group, int32_t size) {
  slotfit_error *error = r->draft->error;
  const int32_t job = r->builder->statements[group->item].subject;
  SF_REQUIRE(size < SF_MAX_MEETINGS, "job \"%s\" has more than the limit of %d meetings",
             SF_EXCERPT(r->draft->model->jobs[job].name), SF_MAX_MEETINGS);
  r->shifts[0] = (sf_span){0, 0};
  for (int32_t at = 0; at < size; at++) {
    const int64_t *numbers = r->builder->statements[group[at].item].numbers;
    r->shifts[at + 1] = (sf_span){numbers[0], numbers[1]};
  }
  return sf_draft_set_shifts(r->draft, job, r->shifts, size + 1);
}

static slotfit_code replay_limits(const replayer *r, const sf_keyed *group, int32_t size) {
  int64_t most[SF_LIMITS_OF_A_MACHINE];
  for (int32_t at = 0; at < SF_LIMITS_OF_A_MACHINE; at++)
    most[at] = -1;
  for (const sf_keyed *at = group; at < group + size; at++) {
    const int64_t *numbers = r->builder->statements[at->item].numbers;
    most[numbers[0]] = numbers[1];
  }
  return sf_draft_set_limits(r->draft, (sf_range){r->builder->statements[group->item].subject, 1},
                             most);
}

/* Groups by kind and subject. Meetings come in order of time, and the rest in that of the calls. */
static void group_statements(const slotfit_builder *builder, sf_keyed *order) {
  const int32_t count = builder->statement_count;
  for (int32_t at = 0; at < count; at++) {
    const sf_statement *statement = &builder->statements[at];
    order[at] = (sf_keyed){statement->kind == SF_STATES_MEETING ? statement->numbers[0] : 0, at};
  }
  sf_sort_keyed(order, order + count, count);
  for (int32_t at = 0; at < count; at++) {
    const sf_statement *statement = &builder->statements[order[at].item];
    order[at].key = (int64_t)statement->kind * SF_MAX_JOBS + statement->subject;
  }
  sf_sort_keyed(order, order + count, count);
}

static slotfit_code replay_group(const replayer *r, const sf_keyed *group, int32_t size) {
  switch (r->builder->statements[group->item].kind) {
  case SF_STATES_CURRENT:
    return replay_current(r, group, size);
  case SF_STATES_MEETING:
    return replay_meetings(r, group, size);
  case SF_STATES_LIMIT:
    return replay_limits(r, group, size);
  default:
    for (const sf_keyed *at = group; at < group + size; at++)
      SF_TRY(replay_one(r, &r->builder->statements[at->item]));
    return SLOTFIT_OK;
  }
}

/* Every option must make sound times of every meeting. */
static slotfit_code check_meetings(const slotfit_builder *builder, sf_draft *draft) {
  const slotfit_model *model = draft->model;
  slotfit_error *error = draft->error;
  struct {
    int64_t later, shorter;
  } *most = sf_arena_alloc(&draft->scratch, model->job_count, sizeof *most, true);
  if (!most)
    return sf_fail_memory(error);
  for (int32_t at = 0; at < builder->statement_count; at++) {
    const sf_statement *s = &builder->statements[at];
    if (s->kind != SF_STATES_MEETING)
      continue;
    most[s->subject].later = SF_MAX(most[s->subject].later, s->numbers[1]);
    most[s->subject].shorter = SF_MAX(most[s->subject].shorter, s->numbers[0] - s->numbers[1]);
  }
  for (int32_t at = 0; at < builder->option_count; at++) {
    const sf_option_entry *option = &builder->options[at];
    SF_REQUIRE(option->span.end - option->span.start >= most[option->job].shorter &&
                   option->span.end + most[option->job].later <= SF_MAX_TIME,
               "a meeting of job \"%s\" would end before it starts, or after 2^61",
               SF_EXCERPT(model->jobs[option->job].name));
  }
  return SLOTFIT_OK;
}

slotfit_code sf_replay_statements(const slotfit_builder *builder, sf_draft *draft) {
  const int32_t count = builder->statement_count;
  const replayer r = {builder, draft, SF_NEW_RAW(&draft->scratch, sf_range, count + 1),
                      SF_NEW_RAW(&draft->scratch, sf_span, count + 1)};
  sf_keyed *order = SF_NEW_RAW(&draft->scratch, sf_keyed, 2 * (int64_t)count);
  if (!r.ranges || !r.shifts || !order)
    return sf_fail_memory(draft->error);
  SF_TRY(sf_draft_make_job_rules(draft, builder->job_count));
  SF_TRY(sf_draft_make_machine_rules(draft));
  draft->travel_file = draft->file;
  group_statements(builder, order);
  for (int32_t first = 0, end = 0; first < count; first = end) {
    while (end < count && order[end].key == order[first].key)
      end++;
    SF_TRY(replay_group(&r, &order[first], end - first));
  }
  SF_TRY(check_meetings(builder, draft));
  return draft->names[SF_PLACE_NAMES].count > 0 ? sf_assemble_travel(draft) : SLOTFIT_OK;
}
