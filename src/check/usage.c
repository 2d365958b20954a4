#include "check/usage.h"

static bool has_limit(const slotfit_model *model, int32_t machine, sf_period_kind kind) {
  const sf_machine_rules *rules = sf_rules_of_machine(model, machine);
  for (int32_t index = 0; index < rules->limit_count; index++)
    if (rules->limits[index].period == kind)
      return true;
  return false;
}

/* Stays are sorted by period, since a clock that is put back can return to the day before. */
static bool find_for(const slotfit_model *model, sf_period_kind kind, sf_keyed *order,
                     sf_arena *arena, sf_usages *usages) {
  const sf_lanes *lanes = &usages->lanes;
  int32_t *first = usages->first[kind] = SF_NEW(arena, int32_t, model->machine_count + 1);
  int32_t *counted_in = SF_NEW(arena, int32_t, model->job_count); /* one more than an entry */
  int64_t capacity = 0;
  if (!first || !counted_in)
    return false;
  for (int32_t machine = 0, count = 0; machine < model->machine_count; machine++) {
    const int32_t from = lanes->first[machine];
    const int32_t size = has_limit(model, machine, kind) ? lanes->first[machine + 1] - from : 0;
    for (int32_t at = 0; at < size; at++)
      order[at] = (sf_keyed){sf_period_of(&model->time, kind, lanes->stays[from + at].span.start),
                             from + at};
    sf_sort_keyed(order, order + size, size);
    for (int32_t at = 0; at < size; at++) {
      if (at == 0 || order[at].key != order[at - 1].key) {
        if (!SF_RESERVE(arena, usages->entries[kind], capacity, count + 1))
          return false;
        usages->entries[kind][count++] = (sf_usage){.period = order[at].key};
      }
      const sf_stay stay = lanes->stays[order[at].item];
      sf_usage *usage = &usages->entries[kind][count - 1];
      sf_usage_add(usage, stay.span, counted_in[stay.job] != count);
      usage->last = order[at].item;
      counted_in[stay.job] = count;
    }
    first[machine + 1] = count;
  }
  sf_arena_release(arena, counted_in);
  return true;
}

bool sf_find_usages(const slotfit_model *model, const int32_t *schedule, sf_arena *arena,
                    sf_usages *usages) {
  *usages = (sf_usages){0};
  if (!sf_lanes_build_all(model, schedule, arena, &usages->lanes))
    return false;
  sf_keyed *order =
      SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)usages->lanes.first[model->machine_count]);
  for (int kind = 0; kind < SF_PERIOD_KINDS; kind++)
    if (!order || !find_for(model, (sf_period_kind)kind, order, arena, usages))
      return false;
  sf_arena_release(arena, order);
  return true;
}

sf_usage sf_usage_in(const sf_usages *usages, int32_t machine, sf_period_kind kind,
                     int64_t period) {
  for (int32_t low = usages->first[kind][machine], high = usages->first[kind][machine + 1];
       low < high;) {
    const int32_t middle = low + (high - low) / 2;
    const sf_usage *usage = &usages->entries[kind][middle];
    if (usage->period == period)
      return *usage;
    if (usage->period < period)
      low = middle + 1;
    else
      high = middle;
  }
  return (sf_usage){.period = period};
}
