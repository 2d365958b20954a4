#include "check/breaches.h"

#include "check/ties.h"
#include "check/usage.h"

typedef struct {
  const slotfit_model *model;
  const int32_t *schedule;
  const sf_lanes *lanes;
  sf_breach_callback report;
  void *context;
  sf_arena arena;
} inspection;

static int32_t seated(const inspection *in, int32_t job, int32_t seat) {
  return seat < sf_seats_of(in->model, job) ? in->schedule[sf_seat(in->model, job, seat)]
                                            : SLOTFIT_NO_MACHINE;
}

static bool share_machines(const inspection *in, int32_t job, int32_t other) {
  for (int32_t seat = 0; seated(in, job, seat) == seated(in, other, seat); seat++)
    if (seated(in, job, seat) == SLOTFIT_NO_MACHINE)
      return true;
  return false;
}

/* Each job is compared with the first of its label that is placed. */
static bool inspect_ties(inspection *in, sf_label_kind kind) {
  const slotfit_model *model = in->model;
  const bool same_machine = kind == SF_SAME_MACHINE;
  if (!(model->rules & (same_machine ? SF_HAS_SAME_MACHINE : SF_HAS_ALL_OR_NONE)))
    return true;
  int32_t *leaders = SF_NEW(&in->arena, int32_t, sf_label_count(model, kind)); /* plus one */
  if (!leaders)
    return false;
  for (int32_t job = model->job_count - 1; job >= 0; job--)
    if (sf_label_of(model, job, kind) != SF_UNTIED && in->schedule[job] != SLOTFIT_NO_MACHINE)
      leaders[sf_label_of(model, job, kind)] = job + 1;
  for (int32_t job = 0; job < model->job_count; job++) {
    const int32_t leader = leaders[sf_label_of(model, job, kind)] - 1;
    if (leader >= 0 &&
        (same_machine ? !share_machines(in, job, leader) : in->schedule[job] == SLOTFIT_NO_MACHINE))
      in->report(in->context,
                 &(sf_breach){.kind = same_machine ? SF_BREACH_SAME_MACHINE : SF_BREACH_ALL_OR_NONE,
                              .machine = in->schedule[job],
                              .stay.job = job,
                              .other.job = leader});
  }
  return true;
}

/* Follows two lanes together. The stay that starts later takes the blame. */
static void inspect_pair(const inspection *in, const int32_t machines[2]) {
  const int32_t *first = in->lanes->first;
  int32_t at[2] = {first[machines[0]], first[machines[1]]};
  while (at[0] < first[machines[0] + 1] && at[1] < first[machines[1] + 1]) {
    const sf_stay stays[2] = {in->lanes->stays[at[0]], in->lanes->stays[at[1]]};
    const sf_span holds[2] = {sf_hold_of(in->model, stays[0], machines[0]),
                              sf_hold_of(in->model, stays[1], machines[1])};
    const int later = holds[1].start >= holds[0].start;
    if (sf_spans_overlap(holds[0], holds[1]))
      in->report(in->context, &(sf_breach){.kind = SF_BREACH_BLOCKS,
                                           .machine = machines[later],
                                           .other_machine = machines[!later],
                                           .stay = stays[later],
                                           .other = stays[!later]});
    at[holds[1].end < holds[0].end]++;
  }
}

static void inspect_blocks(const inspection *in, int32_t machine) {
  const sf_machine_set blocks = sf_rules_of_machine(in->model, machine)->blocks;
  for (int32_t index = 0; index < blocks.count; index++)
    for (int32_t step = 0; step < blocks.ranges[index].count; step++)
      if (blocks.ranges[index].first + step > machine)
        inspect_pair(in, (int32_t[]){machine, blocks.ranges[index].first + step});
}

static void inspect_legs(const inspection *in, int32_t machine) {
  const int32_t first = in->lanes->first[machine], end = in->lanes->first[machine + 1];
  for (int32_t at = first; at <= end; at++) {
    const sf_leg leg = sf_leg_to(in->model, in->lanes, machine, at);
    /* With no time at all between them, two stays overlap. */
    if (sf_leg_is_made(leg) || leg.free > leg.due)
      continue;
    in->report(in->context, &(sf_breach){.kind = at == first ? SF_BREACH_WAY_OUT
                                                 : at == end ? SF_BREACH_WAY_BACK
                                                             : SF_BREACH_WAY_FROM,
                                         .machine = machine,
                                         .stay = in->lanes->stays[at - (at == end)],
                                         .other = in->lanes->stays[at - (at > first)],
                                         .leg = leg});
  }
}

static bool inspect_limits(inspection *in) {
  sf_usages usages;
  if (!sf_find_usages(in->model, in->schedule, &in->arena, &usages))
    return false;
  for (int32_t machine = 0; machine < in->model->machine_count; machine++) {
    const sf_machine_rules *rules = sf_rules_of_machine(in->model, machine);
    for (int32_t index = 0; index < rules->limit_count; index++) {
      const sf_limit limit = rules->limits[index];
      const int32_t *first = usages.first[limit.period];
      for (int32_t at = first[machine]; at < first[machine + 1]; at++) {
        const sf_usage *usage = &usages.entries[limit.period][at];
        if (sf_usage_of(usage, limit.kind) > limit.most)
          in->report(in->context, &(sf_breach){.kind = SF_BREACH_LIMIT,
                                               .machine = machine,
                                               .stay = usages.lanes.stays[usage->last],
                                               .limit = limit,
                                               .used = sf_usage_of(usage, limit.kind)});
      }
    }
  }
  return true;
}

bool sf_find_breaches(const slotfit_model *model, const int32_t *schedule, const sf_lanes *lanes,
                      sf_breach_callback report, void *context) {
  inspection in = {model, schedule, lanes, report, context, {0}};
  for (int32_t machine = 0; machine < model->machine_count; machine++) {
    if (lanes->first[machine] == lanes->first[machine + 1])
      continue;
    inspect_blocks(&in, machine);
    if (model->rules & SF_HAS_TRAVEL)
      inspect_legs(&in, machine);
  }
  const bool done = inspect_ties(&in, SF_SAME_MACHINE) && inspect_ties(&in, SF_ALL_OR_NONE) &&
                    (!(model->rules & SF_HAS_LIMITS) || inspect_limits(&in));
  sf_arena_free(&in.arena);
  return done;
}
