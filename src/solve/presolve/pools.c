#include "solve/presolve/pools.h"

#include "base/numbers.h"
#include "base/sort.h"

#include <string.h>

static uint64_t hash_spans(uint64_t hash, const sf_span *spans, int32_t count) {
  for (int32_t i = 0; i < count; i++)
    hash = sf_mix(sf_mix(hash + (uint64_t)spans[i].start) + (uint64_t)spans[i].end);
  return sf_mix(hash + (uint64_t)count);
}

static int64_t hash_machine(const slotfit_model *model, int32_t index, bool by_cost) {
  const sf_machine *machine = &model->machines[index];
  const sf_machine_rules *rules = sf_rules_of_machine(model, index);
  /* Zero without such rules. */
  uint64_t hash = sf_mix(sf_mix((uint64_t)rules->start_place) + (uint64_t)rules->end_place);
  for (int32_t at = 0; at < rules->limit_count; at++)
    hash = sf_mix(hash + (uint64_t)rules->limits[at].most);
  hash = sf_mix(hash + (uint64_t)machine->tag_set);
  hash = sf_mix(sf_mix(hash + (uint64_t)machine->capacity) + (uint64_t)machine->buffer);
  hash = hash_spans(hash + (by_cost ? (uint64_t)machine->cost : 0), machine->windows,
                    machine->window_count);
  return (int64_t)(hash_spans(hash, machine->closures, machine->closure_count) >> 32);
}

static bool same_spans(const sf_span *a, const sf_span *b, int32_t count) {
  return count == 0 || a == b || memcmp(a, b, (size_t)count * sizeof *a) == 0;
}

static bool same_rules(const sf_machine_rules *a, const sf_machine_rules *b) {
  bool same = a->start_place == b->start_place && a->end_place == b->end_place &&
              a->limit_count == b->limit_count;
  for (int32_t at = 0; same && at < a->limit_count; at++)
    same = a->limits[at].kind == b->limits[at].kind &&
           a->limits[at].period == b->limits[at].period && a->limits[at].most == b->limits[at].most;
  return same;
}

static bool alike(const slotfit_model *model, int32_t one, int32_t other, bool by_cost) {
  const sf_machine *a = &model->machines[one], *b = &model->machines[other];
  return same_rules(sf_rules_of_machine(model, one), sf_rules_of_machine(model, other)) &&
         a->tag_set == b->tag_set && a->capacity == b->capacity && a->buffer == b->buffer &&
         (!by_cost || a->cost == b->cost) && a->window_count == b->window_count &&
         a->closure_count == b->closure_count &&
         same_spans(a->windows, b->windows, a->window_count) &&
         same_spans(a->closures, b->closures, a->closure_count);
}

static void mark_range(bool *cut, sf_range range) {
  if (range.count > 0)
    cut[range.first] = cut[range.first + range.count] = true;
}

/* Groups machines that no list separates by their own properties. */
static void group_stretch(const slotfit_model *model, sf_range stretch, bool by_cost,
                          sf_keyed *order, sf_pools *pools) {
  for (int32_t i = 0; i < stretch.count; i++)
    order[i] = (sf_keyed){hash_machine(model, stretch.first + i, by_cost), stretch.first + i};
  sf_sort_keyed(order, order + stretch.count, stretch.count);
  for (int32_t i = 0; i < stretch.count; i++) {
    const int32_t machine = order[i].item;
    if (i == 0 || !alike(model, machine, order[i - 1].item, by_cost))
      pools->first_member[pools->count++] = stretch.first + i;
    pools->members[stretch.first + i] = machine;
    pools->pool_of[machine] = pools->count - 1;
  }
}

int32_t *sf_pools_build(const slotfit_model *model, sf_distinctions apart, sf_arena *arena,
                        sf_pools *pools) {
  const int32_t count = model->machine_count;
  pools->count = 0;
  pools->first_member = SF_NEW_RAW(arena, int32_t, count + 1);
  pools->members = SF_NEW_RAW(arena, int32_t, count);
  pools->pool_of = SF_NEW_RAW(arena, int32_t, count);
  int32_t *pools_before = SF_NEW(arena, int32_t, count + 1);
  bool *cut = SF_NEW(arena, bool, count + 1);
  sf_keyed *order = SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)count);
  if (arena->failed)
    return NULL;
  for (int32_t c = 0; c < model->choice_count; c++)
    mark_range(cut, model->choices[c].machines);
  for (int32_t j = 0; j < model->job_count; j++)
    if (model->jobs[j].locked || apart.homes) {
      const sf_machine_set more = sf_rules_of_job(model, j)->more_current;
      mark_range(cut, model->jobs[j].current);
      for (int32_t at = 0; at < more.count; at++)
        mark_range(cut, more.ranges[at]);
    }
  for (int32_t machine = 0; machine < count; machine++)
    if (apart.names || sf_rules_of_machine(model, machine)->blocks.count > 0)
      mark_range(cut, (sf_range){machine, 1});
  for (int32_t first = 0, end = 1; end <= count; end++)
    if (end == count || cut[end]) {
      group_stretch(model, (sf_range){first, end - first}, apart.costs, order, pools);
      pools_before[end] = pools->count;
      first = end;
    }
  pools->first_member[pools->count] = count;
  sf_arena_release(arena, order);
  return pools_before;
}

void sf_pools_regroup(sf_pools *pools, int32_t machine_count) {
  int32_t *first = pools->first_member;
  memset(first, 0, ((size_t)pools->count + 1) * sizeof *first);
  for (int32_t machine = 0; machine < machine_count; machine++)
    first[pools->pool_of[machine]]++;
  for (int32_t pool = 1; pool <= pools->count; pool++)
    first[pool] += first[pool - 1];
  for (int32_t machine = machine_count - 1; machine >= 0; machine--)
    pools->members[--first[pools->pool_of[machine]]] = machine;
}
