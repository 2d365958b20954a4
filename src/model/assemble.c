#include "model/assemble.h"

#include "base/error.h"
#include "base/numbers.h"
#include "base/sort.h"
#include "base/text.h"
#include "model/assemble_rules.h"
#include "model/contradictions.h"
#include "model/limits.h"

#include <stdalign.h>

static int64_t choice_key(const sf_draft *draft, const sf_choice *choice) {
  return (int64_t)draft->row_jobs[choice->row] * SF_MAX_MACHINES + choice->machines.first;
}

static slotfit_code sort_choices(sf_draft *draft) {
  slotfit_model *model = draft->model;
  const int32_t count = model->choice_count;
  int32_t sorted = 1;
  while (sorted < count && choice_key(draft, &model->choices[sorted - 1]) <=
                               choice_key(draft, &model->choices[sorted]))
    sorted++;
  if (sorted >= count)
    return SLOTFIT_OK;
  sf_keyed *order = SF_NEW_RAW(&draft->scratch, sf_keyed, 2 * (int64_t)count);
  sf_choice *choices = SF_NEW_RAW(&model->arena, sf_choice, count);
  if (!order || !choices)
    return sf_fail_memory(draft->error);
  for (int32_t at = 0; at < count; at++)
    order[at] = (sf_keyed){choice_key(draft, &model->choices[at]), at};
  sf_sort_keyed(order, order + count, count);
  for (int32_t at = 0; at < count; at++)
    choices[at] = model->choices[order[at].item];
  sf_arena_release(&model->arena, model->choices);
  model->choices = choices;
  return SLOTFIT_OK;
}

static slotfit_code fail_shared_machine(const sf_draft *draft, const sf_job *job,
                                        const sf_choice *choice) {
  const slotfit_model *model = draft->model;
  const char *machine = model->machines[choice->machines.first].name;
  const int32_t line = model->rows[choice->row].line;
  const int32_t other_line = model->rows[choice[-1].row].line;
  if (line == 0)
    return sf_fail_at(draft->error, draft->file, 0, 0,
                      "job \"%s\" has two options on machine \"%s\"; give it one",
                      SF_EXCERPT(job->name), SF_EXCERPT(machine));
  return sf_fail_at(draft->error, draft->file, SF_MAX(line, other_line), 0,
                    "job \"%s\" is also on line %d, and both rows list machine \"%s\"; remove a "
                    "duplicate row, or give each job an id of its own",
                    SF_EXCERPT(job->name), SF_MIN(line, other_line), SF_EXCERPT(machine));
}

/* Whether that is so of the job if it has length zero. */
static bool holds_nothing(const slotfit_model *model, int32_t job) {
  const sf_job_rules *rules = sf_rules_of_job(model, job);
  return !rules->before && !rules->after && !(model->rules & SF_HAS_TRAVEL);
}

static slotfit_code index_choices(sf_draft *draft) {
  slotfit_model *model = draft->model;
  const sf_choice *choices = model->choices;
  int64_t total_weight = 0;
  bool warned = false;
  for (int32_t index = 0, at = 0; index < model->job_count; index++) {
    sf_job *job = &model->jobs[index];
    job->first_choice = at;
    int64_t heaviest = 0, lightest = 0;
    for (; at < model->choice_count && draft->row_jobs[choices[at].row] == index; at++) {
      const sf_row *row = &model->rows[choices[at].row];
      if (at > job->first_choice &&
          sf_range_holds(choices[at - 1].machines, choices[at].machines.first))
        return fail_shared_machine(draft, job, &choices[at]);
      heaviest = SF_MAX(heaviest, choices[at].weight);
      lightest = SF_MIN(lightest, choices[at].weight);
      if (choices[at].start == row->end && !warned && holds_nothing(model, index)) {
        warned = true;
        sf_draft_warn(draft, draft->file, row->line,
                      "job \"%s\" has length zero; such a job overlaps nothing, but still needs "
                      "an eligible machine",
                      SF_EXCERPT(job->name));
      }
    }
    job->choice_count = at - job->first_choice;
    if (heaviest > SF_MAX_TOTAL_WEIGHT - total_weight + lightest)
      return sf_fail_at(draft->error, draft->file, model->rows[job->row].line, 0,
                        "the total weight passes the limit of 2^62 (about 4.6e18) units of its "
                        "last decimal place; use smaller weights or fewer decimals");
    total_weight += heaviest - lightest;
  }
  return SLOTFIT_OK;
}

slotfit_code sf_fail_spans(const sf_draft *draft) {
  return sf_fail(draft->error, SLOTFIT_ERROR_INPUT,
                 "the machines have more than the limit of %d windows and closures; drop those "
                 "that no job is near",
                 SF_MAX_SPANS);
}

/* Spans of a kind with the same machines have equal keys. Those of a set of copies come first. */
static int64_t group_key(const sf_machine_span *span) {
  return ((span->machines.count == 1) * 2 + span->closed) * (int64_t)SF_MAX_MACHINES +
         span->machines.first;
}

/* Unites a group, sorted by start, with the spans that its machines have already. */
static slotfit_code attach_group(sf_draft *draft, const sf_keyed *group, int32_t size,
                                 int64_t *stored) {
  const sf_machine_span *head = &draft->spans[group->item];
  sf_machine *machines = &draft->model->machines[head->machines.first];
  const sf_span *old = head->closed ? machines->closures : machines->windows;
  const int32_t old_count = head->closed ? machines->closure_count : machines->window_count;
  *stored += old_count + size;
  if (*stored > SF_MAX_SPANS)
    return sf_fail_spans(draft);
  sf_span *united =
      sf_draft_alloc(draft, (size_t)(old_count + size) * sizeof *united, alignof(sf_span));
  if (!united)
    return sf_fail_memory(draft->error);
  int32_t count = 0;
  for (int32_t i = 0, j = 0; i < old_count || j < size;) {
    const bool take_old =
        j == size || (i < old_count && old[i].start < draft->spans[group[j].item].span.start);
    const sf_span next = take_old ? old[i++] : draft->spans[group[j++].item].span;
    if (count > 0 && next.start <= united[count - 1].end)
      united[count - 1].end = SF_MAX(united[count - 1].end, next.end);
    else
      united[count++] = next;
  }
  for (sf_machine *machine = machines; machine < machines + head->machines.count; machine++) {
    *(head->closed ? &machine->closures : &machine->windows) = united;
    *(head->closed ? &machine->closure_count : &machine->window_count) = count;
  }
  return SLOTFIT_OK;
}

static slotfit_code attach_spans(sf_draft *draft) {
  const int32_t count = (int32_t)draft->span_count;
  sf_keyed *order = SF_NEW_RAW(&draft->scratch, sf_keyed, 2 * draft->span_count);
  if (!order)
    return sf_fail_memory(draft->error);
  for (int32_t at = 0; at < count; at++)
    order[at] = (sf_keyed){draft->spans[at].span.start, at};
  sf_sort_keyed(order, order + count, count);
  for (int32_t at = 0; at < count; at++)
    order[at].key = group_key(&draft->spans[order[at].item]);
  sf_sort_keyed(order, order + count, count);
  int64_t stored = 0;
  for (int32_t first = 0, end = 0; first < count; first = end) {
    while (end < count && order[end].key == order[first].key)
      end++;
    SF_TRY(attach_group(draft, &order[first], end - first, &stored));
  }
  return SLOTFIT_OK;
}

slotfit_code sf_assemble(sf_draft *draft) {
  SF_TRY(sort_choices(draft));
  SF_TRY(index_choices(draft));
  SF_TRY(attach_spans(draft));
  SF_TRY(sf_assemble_rules(draft));
  return sf_warn_of_contradictions(draft);
}
