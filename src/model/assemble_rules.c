#include "model/assemble_rules.h"

#include "base/error.h"
#include "base/sort.h"
#include "model/draft_rules.h"
#include "model/limits.h"

#include <stdalign.h>

static int32_t *label_of(sf_job_rules *rules, sf_naming naming) {
  return naming == SF_SAME_MACHINE_NAMES ? &rules->same_machine : &rules->all_or_none;
}

/* A label that only one job has ties nothing, and goes. */
static slotfit_code number_labels(sf_draft *draft, sf_naming naming, const char ***kept,
                                  int32_t *count) {
  slotfit_model *model = draft->model;
  const sf_names *names = &draft->names[naming];
  *count = 1;
  if (names->count == 0 || !model->job_rules)
    return SLOTFIT_OK;
  int32_t *numbers = SF_NEW(&draft->scratch, int32_t, names->count + 1); /* first, their jobs */
  *kept = SF_NEW(&model->arena, const char *, names->count + 1);
  if (!numbers || !*kept)
    return sf_fail_memory(draft->error);
  for (int32_t job = 0; job < model->job_count; job++)
    numbers[*label_of(&model->job_rules[job], naming)]++;
  numbers[SF_UNTIED] = SF_UNTIED;
  (*kept)[SF_UNTIED] = "";
  for (const sf_name *name = names->entries; name < names->entries + names->count; name++) {
    numbers[name->value] = numbers[name->value] > 1 ? *count : SF_UNTIED;
    if (numbers[name->value] != SF_UNTIED)
      (*kept)[(*count)++] = sf_draft_copy(draft, name->key, (size_t)name->size);
  }
  for (int32_t job = 0; job < model->job_count; job++) {
    int32_t *label = label_of(&model->job_rules[job], naming);
    *label = numbers[*label];
  }
  return model->arena.failed ? sf_fail_memory(draft->error) : SLOTFIT_OK;
}

static uint32_t rules_in_job(const sf_job_rules *rules) {
  return (rules->before || rules->after ? SF_HAS_JOB_BUFFERS : 0U) |
         (rules->shift_count ? SF_HAS_SERIES : 0U) |
         (rules->same_machine ? SF_HAS_SAME_MACHINE : 0U) |
         (rules->all_or_none ? SF_HAS_ALL_OR_NONE : 0U) | (rules->extra_seats ? SF_HAS_SEATS : 0U) |
         (rules->more_current.count ? SF_HAS_CURRENT_LISTS : 0U) |
         (rules->start_place || rules->end_place ? SF_HAS_TRAVEL : 0U);
}

static slotfit_code assemble_jobs(sf_draft *draft) {
  slotfit_model *model = draft->model;
  SF_TRY(number_labels(draft, SF_SAME_MACHINE_NAMES, &model->same_machine_names,
                       &model->same_machine_count));
  SF_TRY(number_labels(draft, SF_ALL_OR_NONE_NAMES, &model->all_or_none_names,
                       &model->all_or_none_count));
  model->seat_count = model->job_count;
  uint32_t used = 0;
  for (int32_t job = 0; model->job_rules && job < model->job_count; job++) {
    sf_job_rules *rules = &model->job_rules[job];
    used |= rules_in_job(rules);
    rules->first_extra_seat = model->seat_count;
    model->seat_count += rules->extra_seats;
    if (model->seat_count > SF_MAX_SEATS)
      return sf_fail_at(
          draft->error, draft->file, model->rows[model->jobs[job].row].line, 0,
          "the jobs need more than the limit of %d machines in all; split the problem",
          SF_MAX_SEATS);
  }
  model->rules |= used;
  if (!used) {
    sf_arena_release(&model->arena, model->job_rules);
    model->job_rules = NULL;
  }
  return SLOTFIT_OK;
}

/* Unites what a group of blockings, all of the same machines, adds to what those block already. */
static slotfit_code attach_group(sf_draft *draft, const sf_keyed *group, int32_t size,
                                 int64_t *stored) {
  const sf_range machines = draft->blockings[group->item].machines;
  sf_machine_rules *rules = &draft->model->machine_rules[machines.first];
  const sf_machine_set old = rules->blocks;
  *stored += old.count + size;
  if (*stored > SF_MAX_BLOCKS)
    return sf_fail_blocks(draft);
  sf_range *ranges =
      sf_draft_alloc(draft, (size_t)(old.count + size) * sizeof *ranges, alignof(sf_range));
  if (!ranges)
    return sf_fail_memory(draft->error);
  for (int32_t at = 0; at < old.count + size; at++)
    ranges[at] = at < size ? draft->blockings[group[at].item].blocked : old.ranges[at - size];
  const sf_machine_set blocks = {ranges, sf_unite_ranges(ranges, old.count + size)};
  for (int32_t copy = 0; copy < machines.count; copy++)
    rules[copy].blocks = blocks;
  return SLOTFIT_OK;
}

/* What all the copies of a machine block comes before what one of them does. */
static slotfit_code attach_blocks(sf_draft *draft) {
  const int32_t count = (int32_t)draft->blocking_count;
  SF_TRY(sf_draft_make_machine_rules(draft));
  sf_keyed *order = SF_NEW_RAW(&draft->scratch, sf_keyed, 2 * draft->blocking_count);
  if (!order)
    return sf_fail_memory(draft->error);
  for (int32_t at = 0; at < count; at++) {
    const sf_range machines = draft->blockings[at].machines;
    order[at] = (sf_keyed){(machines.count == 1) * SF_MAX_MACHINES + machines.first, at};
  }
  sf_sort_keyed(order, order + count, count);
  int64_t stored = 0;
  for (int32_t first = 0, end = 0; first < count; first = end) {
    while (end < count && order[end].key == order[first].key)
      end++;
    SF_TRY(attach_group(draft, &order[first], end - first, &stored));
  }
  return SLOTFIT_OK;
}

static slotfit_code assemble_machines(sf_draft *draft) {
  slotfit_model *model = draft->model;
  if (draft->blocking_count > 0)
    SF_TRY(attach_blocks(draft));
  uint32_t used = 0;
  for (int32_t machine = 0; model->machine_rules && machine < model->machine_count; machine++) {
    const sf_machine_rules *rules = &model->machine_rules[machine];
    used |= (rules->blocks.count ? SF_HAS_BLOCKS : 0U) | (rules->limit_count ? SF_HAS_LIMITS : 0U) |
            (rules->start_place || rules->end_place ? SF_HAS_TRAVEL : 0U);
  }
  model->rules |= used;
  if (!used) {
    sf_arena_release(&model->arena, model->machine_rules);
    model->machine_rules = NULL;
  }
  return SLOTFIT_OK;
}

slotfit_code sf_assemble_rules(sf_draft *draft) {
  SF_TRY(assemble_jobs(draft));
  return assemble_machines(draft);
}
