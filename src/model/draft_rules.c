#include "model/draft_rules.h"

#include "base/error.h"
#include "base/numbers.h"
#include "model/limits.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

slotfit_code sf_draft_make_job_rules(sf_draft *draft, int32_t most_jobs) {
  slotfit_model *model = draft->model;
  if (!model->job_rules)
    model->job_rules = SF_NEW(&model->arena, sf_job_rules, most_jobs);
  return model->job_rules ? SLOTFIT_OK : sf_fail_memory(draft->error);
}

slotfit_code sf_draft_make_machine_rules(sf_draft *draft) {
  slotfit_model *model = draft->model;
  if (!model->machine_rules)
    model->machine_rules = SF_NEW(&model->arena, sf_machine_rules, model->machine_count);
  return model->machine_rules ? SLOTFIT_OK : sf_fail_memory(draft->error);
}

slotfit_code sf_draft_number(sf_draft *draft, sf_naming naming, const char *name, int32_t *number) {
  sf_names *names = &draft->names[naming];
  names->arena = &draft->scratch;
  const sf_name *entry = sf_names_intern(names, name, strlen(name), names->count + 1);
  if (!entry)
    return sf_fail_memory(draft->error);
  *number = entry->value;
  return SLOTFIT_OK;
}

static int compare_ranges(const void *a, const void *b) {
  return ((const sf_range *)a)->first - ((const sf_range *)b)->first;
}

int32_t sf_unite_ranges(sf_range *ranges, int32_t count) {
  if (count == 0)
    return 0;
  qsort(ranges, (size_t)count, sizeof *ranges, compare_ranges);
  sf_range *last = ranges;
  for (const sf_range *next = ranges + 1; next < ranges + count; next++)
    if (next->first <= last->first + last->count)
      last->count = SF_MAX(last->count, next->first + next->count - last->first);
    else
      *++last = *next;
  return (int32_t)(last - ranges) + 1;
}

/* A copy that the model keeps, or NULL. */
static const void *keep(sf_draft *draft, const void *items, int32_t count, size_t size) {
  void *copy = sf_draft_alloc(draft, (size_t)count * size, alignof(int64_t));
  return copy ? memcpy(copy, items, (size_t)count * size) : NULL;
}

slotfit_code sf_draft_set_current(sf_draft *draft, int32_t job, sf_machine_set set) {
  draft->model->jobs[job].current = set.ranges[0];
  if (set.count == 1)
    return SLOTFIT_OK;
  const sf_range *more = keep(draft, set.ranges + 1, set.count - 1, sizeof *more);
  draft->model->job_rules[job].more_current = (sf_machine_set){more, set.count - 1};
  return more ? SLOTFIT_OK : sf_fail_memory(draft->error);
}

slotfit_code sf_draft_set_shifts(sf_draft *draft, int32_t job, const sf_span *shifts,
                                 int32_t count) {
  slotfit_model *model = draft->model;
  draft->meeting_count += count;
  if (draft->meeting_count > SF_MAX_ALL_MEETINGS)
    return sf_fail_at(draft->error, draft->file, model->rows[model->jobs[job].row].line, 0,
                      "the series have more than the limit of %d meetings in all; shorten them, or "
                      "split the problem",
                      SF_MAX_ALL_MEETINGS);
  model->job_rules[job].shifts = keep(draft, shifts, count, sizeof *shifts);
  model->job_rules[job].shift_count = count;
  return model->job_rules[job].shifts ? SLOTFIT_OK : sf_fail_memory(draft->error);
}

int64_t sf_last_shift(const sf_job_rules *rules) {
  int64_t last = 0;
  for (int32_t index = 0; index < rules->shift_count; index++)
    last = SF_MAX(last, rules->shifts[index].end);
  return last;
}

slotfit_code sf_draft_set_limits(sf_draft *draft, sf_range machines,
                                 const int64_t most[SF_LIMITS_OF_A_MACHINE]) {
  sf_limit limits[SF_LIMITS_OF_A_MACHINE];
  int32_t count = 0;
  for (int32_t at = 0; at < SF_LIMITS_OF_A_MACHINE; at++)
    if (most[at] >= 0)
      limits[count++] = (sf_limit){(sf_limit_kind)(at % SF_LIMIT_KINDS),
                                   (sf_period_kind)(at / SF_LIMIT_KINDS), most[at]};
  if (count == 0)
    return SLOTFIT_OK;
  const sf_limit *kept = keep(draft, limits, count, sizeof *limits);
  for (int32_t machine = machines.first; machine < machines.first + machines.count; machine++) {
    draft->model->machine_rules[machine].limits = kept;
    draft->model->machine_rules[machine].limit_count = count;
  }
  return kept ? SLOTFIT_OK : sf_fail_memory(draft->error);
}

slotfit_code sf_fail_blocks(const sf_draft *draft) {
  return sf_fail(draft->error, SLOTFIT_ERROR_INPUT,
                 "the machines block each other in more than the limit of %d pairs, counted each "
                 "way; give machines that are alike one row and a count",
                 SF_MAX_BLOCKS);
}

slotfit_code sf_draft_add_block(sf_draft *draft, sf_blocking blocking) {
  const sf_range a = blocking.machines;
  const sf_range b = blocking.blocked;
  if (a.count == 0 || b.count == 0 || (a.count == 1 && b.count == 1 && a.first == b.first))
    return SLOTFIT_OK;
  if (draft->blocking_count + 2 > SF_MAX_BLOCKS)
    return sf_fail_blocks(draft);
  if (!SF_RESERVE(&draft->scratch, draft->blockings, draft->blocking_capacity,
                  draft->blocking_count + 2))
    return sf_fail_memory(draft->error);
  draft->blockings[draft->blocking_count++] = (sf_blocking){a, b};
  draft->blockings[draft->blocking_count++] = (sf_blocking){b, a};
  return SLOTFIT_OK;
}

slotfit_code sf_draft_add_trip(sf_draft *draft, sf_listed_trip trip) {
  if (draft->trip_count == SF_MAX_TRIPS)
    return sf_fail_at(draft->error, draft->travel_file, trip.line, 0,
                      "there are more than the limit of %d trips; list only those between places "
                      "that jobs or machines have",
                      SF_MAX_TRIPS);
  if (!SF_RESERVE(&draft->scratch, draft->trips, draft->trip_capacity, draft->trip_count + 1))
    return sf_fail_memory(draft->error);
  draft->trips[draft->trip_count++] = trip;
  return SLOTFIT_OK;
}
