#include "check/kinds.h"

#include "base/numbers.h"

#include <string.h>

static bool same_spans(const sf_span *a, const sf_span *b, int32_t count) {
  return count == 0 || a == b || memcmp(a, b, (size_t)count * sizeof *a) == 0;
}

static bool same_kind(const sf_machine *a, const sf_machine *b) {
  return a->tag_set == b->tag_set && a->capacity == b->capacity && a->cost == b->cost &&
         a->buffer == b->buffer && a->window_count == b->window_count &&
         a->closure_count == b->closure_count &&
         same_spans(a->windows, b->windows, a->window_count) &&
         same_spans(a->closures, b->closures, a->closure_count);
}

static void end_runs_around(int32_t *ends, sf_range range) {
  if (range.first > 0)
    ends[range.first - 1] = range.first;
  ends[sf_range_end(range) - 1] = sf_range_end(range);
}

int32_t *sf_kind_ends(const slotfit_model *model, sf_arena *arena) {
  int32_t *ends = SF_NEW(arena, int32_t, model->machine_count);
  if (!ends)
    return NULL;
  for (int32_t job = 0; model->rules & SF_HAS_CURRENT_LISTS && job < model->job_count; job++) {
    const sf_machine_set more = model->job_rules[job].more_current;
    for (int32_t at = 0; model->jobs[job].locked && more.count > 0 && at <= more.count; at++)
      end_runs_around(ends, at < more.count ? more.ranges[at] : model->jobs[job].current);
  }
  for (int32_t next = model->machine_count; next > 0; next--)
    ends[next - 1] = !ends[next - 1] && next < model->machine_count &&
                             same_kind(&model->machines[next - 1], &model->machines[next])
                         ? ends[next]
                         : next;
  return ends;
}

sf_range sf_open_machines(const slotfit_model *model, int32_t job, const sf_choice *choice) {
  if (!model->jobs[job].locked)
    return choice->machines;
  const sf_range current = model->jobs[job].current;
  const sf_machine_set more = sf_rules_of_job(model, job)->more_current;
  const sf_range last = more.count > 0 ? more.ranges[more.count - 1] : current;
  const int32_t first = SF_MAX(choice->machines.first, current.first);
  const int32_t end = SF_MIN(sf_range_end(choice->machines), sf_range_end(last));
  return (sf_range){first, SF_MAX(end - first, 0)};
}
