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

int32_t *sf_kind_ends(const slotfit_model *model, sf_arena *arena) {
  int32_t *ends = SF_NEW_RAW(arena, int32_t, model->machine_count);
  for (int32_t next = model->machine_count; ends && next > 0; next--)
    ends[next - 1] =
        next < model->machine_count && same_kind(&model->machines[next - 1], &model->machines[next])
            ? ends[next]
            : next;
  return ends;
}

sf_range sf_open_machines(const sf_job *job, const sf_choice *choice) {
  if (!job->locked)
    return choice->machines;
  const int32_t first = SF_MAX(choice->machines.first, job->current.first);
  const int32_t end = SF_MIN(sf_range_end(choice->machines), sf_range_end(job->current));
  return (sf_range){first, SF_MAX(end - first, 0)};
}
