#include "check/trial.h"

#include "base/blanks.h"
#include "check/eligibility.h"

bool sf_trial_start(const slotfit_model *model, const int32_t *schedule, const sf_lanes *lanes,
                    const sf_label_links *ties, sf_arena *arena, sf_trial *trial) {
  *trial = (sf_trial){.model = model,
                      .lanes = lanes,
                      .ties = ties,
                      .arena = arena,
                      .refusals = SF_NEW(arena, sf_refusal, model->machine_count),
                      .last_pending = sf_new_blanks(arena, model->machine_count)};
  if (!trial->refusals || !trial->last_pending)
    return false;
  return !(model->rules & SF_HAS_LIMITS) || sf_find_usages(model, schedule, arena, &trial->usages);
}

void sf_trial_undo(sf_trial *trial, int32_t count) {
  while (trial->pending_count > count) {
    const sf_pending *last = &trial->pending[--trial->pending_count];
    trial->last_pending[last->machine] = last->previous;
  }
}

/* The first stay of a lane that holds its machine during `hold`, or NULL. */
static const sf_stay *holder_in_lane(const sf_trial *t, int32_t machine, sf_span hold) {
  const int32_t end = t->lanes->first[machine + 1];
  int32_t low = t->lanes->first[machine];
  for (int32_t high = end; low < high;) {
    const int32_t middle = low + (high - low) / 2;
    if (sf_hold_of(t->model, t->lanes->stays[middle], machine).end <= hold.start)
      low = middle + 1;
    else
      high = middle;
  }
  for (; low < end; low++) {
    const sf_span held = sf_hold_of(t->model, t->lanes->stays[low], machine);
    if (held.start >= hold.end)
      break;
    if (sf_spans_overlap(held, hold))
      return &t->lanes->stays[low];
  }
  return NULL;
}

static const sf_stay *pending_holder(const sf_trial *t, int32_t machine, sf_span hold) {
  for (int32_t at = t->last_pending[machine]; at >= 0; at = t->pending[at].previous)
    if (sf_spans_overlap(sf_hold_of(t->model, t->pending[at].stay, machine), hold))
      return &t->pending[at].stay;
  return NULL;
}

/* Makes the unit's stays pending, as far as the first that meets one of the lane. */
static bool add_unit(sf_trial *t, int32_t unit, bool beside, sf_breach *obstacle) {
  const int32_t machine = obstacle->machine;
  for (int32_t job = unit; job >= 0; job = sf_unit_link(t->ties, job).next) {
    const sf_span first = sf_choice_span(t->model, sf_checked_choice(t->model, job, machine));
    for (int32_t meeting = 0; meeting < sf_meetings_of(t->model, job); meeting++) {
      const sf_stay stay = {sf_meeting(t->model, job, first, meeting), job, meeting};
      const sf_stay *holder =
          beside ? holder_in_lane(t, machine, sf_hold_of(t->model, stay, machine)) : NULL;
      if (holder) {
        t->refusals[machine].held = sf_hold_of(t->model, *holder, machine);
        t->refusals[machine].held.start -= t->model->machines[machine].buffer;
        obstacle->stay = stay;
        obstacle->other = *holder;
        return false;
      }
      if (!SF_RESERVE(t->arena, t->pending, t->pending_capacity, t->pending_count + 1))
        return false;
      t->pending[t->pending_count] = (sf_pending){stay, machine, t->last_pending[machine]};
      t->last_pending[machine] = t->pending_count++;
    }
  }
  return true;
}

static sf_stay *ordered(const sf_trial *t, int32_t at) {
  return &t->pending[t->order[at].item].stay;
}

static void sort_order(const sf_trial *t) {
  sf_sort_keyed(t->order, t->order + t->order_count, t->order_count);
}

/* Lists a machine's pending stays by job. */
static bool gather(sf_trial *t, int32_t machine) {
  t->order_count = 0;
  for (int32_t at = t->last_pending[machine]; at >= 0; at = t->pending[at].previous) {
    if (!SF_RESERVE(t->arena, t->order, t->order_capacity, 2 * ((int64_t)t->order_count + 1)))
      return false;
    const sf_stay stay = t->pending[at].stay;
    t->order[t->order_count++] = (sf_keyed){(int64_t)stay.job << 32 | stay.meeting, at};
  }
  sort_order(t);
  return true;
}

static bool keep_apart(sf_trial *t, sf_breach *obstacle) {
  if (!gather(t, obstacle->machine))
    return false;
  for (int32_t at = 0; at < t->order_count; at++)
    t->order[at].key = sf_hold_of(t->model, *ordered(t, at), obstacle->machine).start;
  sort_order(t);
  sf_span previous = {0};
  for (int32_t at = 0; at < t->order_count; at++) {
    const sf_span hold = sf_hold_of(t->model, *ordered(t, at), obstacle->machine);
    obstacle->stay = *ordered(t, at);
    if (sf_spans_overlap(previous, hold))
      return false;
    if (hold.start < hold.end) {
      previous = hold;
      obstacle->other = obstacle->stay;
    }
  }
  return true;
}

/* For the pending stays from `first` on. */
static bool are_unblocked(const sf_trial *t, int32_t first, sf_breach *obstacle) {
  const sf_machine_set blocks = sf_rules_of_machine(t->model, obstacle->machine)->blocks;
  obstacle->kind = SF_BREACH_BLOCKS;
  for (int32_t index = 0; index < blocks.count; index++)
    for (int32_t other = blocks.ranges[index].first; sf_range_holds(blocks.ranges[index], other);
         other++)
      for (int32_t at = first; other != obstacle->machine && at < t->pending_count; at++) {
        const sf_span hold = sf_hold_of(t->model, t->pending[at].stay, obstacle->machine);
        const sf_stay *holder = holder_in_lane(t, other, hold);
        holder = holder ? holder : pending_holder(t, other, hold);
        if (!holder)
          continue;
        obstacle->stay = t->pending[at].stay;
        obstacle->other = *holder;
        obstacle->other_machine = other;
        return false;
      }
  return true;
}

static bool keep_limit(sf_trial *t, sf_limit limit, bool beside, sf_breach *obstacle) {
  obstacle->kind = SF_BREACH_LIMIT;
  obstacle->limit = limit;
  if (!gather(t, obstacle->machine))
    return false;
  for (int32_t at = 0; at < t->order_count; at++)
    t->order[at].key = sf_period_of(&t->model->time, limit.period, ordered(t, at)->span.start);
  sort_order(t);
  sf_usage scheduled = {0}, usage = {0};
  for (int32_t at = 0; at < t->order_count; at++) {
    const bool opens = at == 0 || t->order[at].key != t->order[at - 1].key;
    if (opens)
      usage = scheduled =
          beside ? sf_usage_in(&t->usages, obstacle->machine, limit.period, t->order[at].key)
                 : (sf_usage){0};
    obstacle->stay = *ordered(t, at);
    sf_usage_add(&usage, obstacle->stay.span,
                 opens || ordered(t, at - 1)->job != obstacle->stay.job);
    obstacle->used = sf_usage_of(&usage, limit.kind);
    if (obstacle->used > limit.most) {
      sf_refusal *refusal = &t->refusals[obstacle->machine];
      refusal->has_limit = true;
      refusal->limit = limit;
      refusal->usage = scheduled;
      return false;
    }
  }
  return true;
}

/* Where a stay would go in a lane under travel. */
static int32_t place_in_lane(const sf_lanes *lanes, int32_t machine, const sf_stay *stay) {
  int32_t low = lanes->first[machine];
  for (int32_t high = lanes->first[machine + 1]; low < high;) {
    const int32_t middle = low + (high - low) / 2;
    const sf_stay *other = &lanes->stays[middle];
    if (other->span.start != stay->span.start ? other->span.start < stay->span.start
        : other->span.end != stay->span.end   ? other->span.end < stay->span.end
                                              : other->job < stay->job)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* `kind` is SF_BREACH_WAY_FROM for the leg to a pending stay, and SF_BREACH_WAY_ON for that from
 * one. */
static bool make_leg(const sf_trial *t, const sf_stay *before, const sf_stay *after,
                     sf_breach_kind kind, sf_wide *cost, sf_breach *obstacle) {
  obstacle->leg = sf_leg_between(t->model, obstacle->machine, before, after);
  if (sf_leg_is_made(obstacle->leg)) {
    *cost += obstacle->leg.trip->cost;
    return true;
  }
  const sf_stay *other = kind == SF_BREACH_WAY_ON ? after : before;
  if (other)
    obstacle->other = *other;
  obstacle->kind = !before                                  ? SF_BREACH_WAY_OUT
                   : !after                                 ? SF_BREACH_WAY_BACK
                   : obstacle->leg.free > obstacle->leg.due ? SF_BREACH_CLASH
                                                            : kind;
  return false;
}

/* Each run of pending stays takes the place of one leg of the lane. */
static bool make_legs(sf_trial *t, sf_wide *cost, sf_breach *obstacle) {
  const int32_t machine = obstacle->machine;
  const int32_t first = t->lanes->first[machine], end = t->lanes->first[machine + 1];
  if (!gather(t, machine))
    return false;
  for (int pass = 0; pass < 2; pass++) {
    for (int32_t at = 0; at < t->order_count; at++)
      t->order[at].key = pass == 0 ? ordered(t, at)->span.end : ordered(t, at)->span.start;
    sort_order(t);
  }
  for (int32_t at = 0; at < t->order_count;) {
    const int32_t place = place_in_lane(t->lanes, machine, ordered(t, at));
    const sf_stay *before = place > first ? &t->lanes->stays[place - 1] : NULL;
    const sf_stay *after = place < end ? &t->lanes->stays[place] : NULL;
    t->refusals[machine].has_gap = true;
    t->refusals[machine].before = before;
    t->refusals[machine].after = after;
    for (; at < t->order_count && place_in_lane(t->lanes, machine, ordered(t, at)) == place; at++) {
      obstacle->stay = *ordered(t, at);
      if (!make_leg(t, before, ordered(t, at), SF_BREACH_WAY_FROM, cost, obstacle))
        return false;
      before = ordered(t, at);
    }
    if (!make_leg(t, before, after, SF_BREACH_WAY_ON, cost, obstacle))
      return false;
    const sf_trip *replaced =
        first < end ? sf_leg_to(t->model, t->lanes, machine, place).trip : NULL;
    *cost -= replaced ? replaced->cost : 0;
  }
  return true;
}

sf_wide sf_trial_travel(sf_trial *trial, int32_t machine) {
  sf_wide cost = 0;
  if (trial->model->rules & SF_HAS_TRAVEL)
    (void)make_legs(trial, &cost, &(sf_breach){.machine = machine});
  return cost;
}

bool sf_try_unit(sf_trial *trial, int32_t unit, int32_t machine, sf_trial_mode mode,
                 sf_breach *obstacle) {
  const sf_machine_rules *rules = sf_rules_of_machine(trial->model, machine);
  const bool beside = mode != SF_TRY_ALONE;
  const int32_t kept = trial->pending_count;
  sf_wide cost = 0;
  obstacle->kind = SF_BREACH_CLASH;
  obstacle->machine = machine;
  bool fits =
      add_unit(trial, unit, beside, obstacle) && keep_apart(trial, obstacle) &&
      (!beside || are_unblocked(trial, kept, obstacle)) &&
      (!beside || !(trial->model->rules & SF_HAS_TRAVEL) || make_legs(trial, &cost, obstacle));
  for (int32_t index = 0; fits && index < rules->limit_count; index++)
    fits = keep_limit(trial, rules->limits[index], beside, obstacle);
  if (!fits || mode != SF_TRY_AND_KEEP)
    sf_trial_undo(trial, kept);
  return fits;
}
