#include "solve/limits/staffing.h"

#include "solve/limits/ratios.h"

/* One copy's cost, for so much of a need. */
static sf_ratio offer_of(const sf_problem *problem, int32_t pool, int64_t size) {
  return (sf_ratio){problem->costs ? problem->costs->of_pool[pool] : 0, size, pool};
}

static sf_wide cost_to_cover(const sf_problem *problem, sf_ratio *offers, int32_t count,
                             sf_wide need) {
  sf_wide cost = 0;
  sf_sort_ratios(offers, count);
  while (count > 0 && need > 0) {
    const sf_ratio offer = offers[--count];
    const sf_wide taken = SF_MIN(need, (sf_wide)offer.size * problem->copies[offer.item]);
    cost += taken / offer.size * offer.worth +
            (taken % offer.size * offer.worth + offer.size - 1) / offer.size;
    need -= taken;
  }
  return need > 0 ? SF_NO_VALUE : cost;
}

/* The quota of this kind that holds the option, or SF_NO_QUOTA. */
static int32_t quota_around(const sf_quotas *q, int32_t option, sf_period_kind kind) {
  int32_t at = q->quota_of[option];
  while (at != SF_NO_QUOTA && q->quotas[at].kind != kind)
    at = q->quotas[at].parent;
  return at;
}

/* Books each required job to one quota of a period, if all its options lie in that period. */
static void book_needs(const sf_quotas *q, sf_period_kind kind, sf_wide *needs) {
  const sf_problem *problem = q->problem;
  for (int32_t j = 0; j < problem->job_count; j++) {
    int32_t home = SF_NO_QUOTA;
    bool is_within = problem->required[j];
    for (int32_t o = problem->first_option[j]; is_within && o < problem->first_option[j + 1]; o++) {
      const int32_t at = quota_around(q, o, kind);
      is_within = at != SF_NO_QUOTA &&
                  (home == SF_NO_QUOTA || q->quotas[at].period == q->quotas[home].period);
      home = at;
    }
    if (is_within && home != SF_NO_QUOTA)
      needs[home] += q->need[j];
  }
}

sf_wide sf_cost_of_needs(const sf_quotas *q, sf_arena *arena) {
  sf_wide *needs = SF_NEW(arena, sf_wide, q->count), least = 0;
  sf_keyed *order = SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)q->count);
  sf_ratio *offers = SF_NEW_RAW(arena, sf_ratio, q->count);
  for (sf_period_kind kind = 0; kind < SF_PERIOD_KINDS && !arena->failed; kind++) {
    int32_t count = 0, offered = 0;
    sf_wide need = 0;
    book_needs(q, kind, needs);
    for (int32_t at = 0; at < q->count; at++)
      if (q->quotas[at].kind == kind)
        order[count++] = (sf_keyed){q->quotas[at].period, at};
    sf_sort_keyed(order, order + count, count);
    for (int32_t at = 0; at < count; at++) {
      const sf_quota *quota = &q->quotas[order[at].item];
      need += needs[order[at].item];
      if (quota->most > 0)
        offers[offered++] = offer_of(q->problem, quota->pool, quota->most);
      if (at + 1 < count && order[at + 1].key == order[at].key)
        continue;
      const sf_wide cost = cost_to_cover(q->problem, offers, offered, need);
      if (cost == SF_NO_VALUE)
        return cost;
      least = SF_MAX(least, cost);
      need = offered = 0;
    }
  }
  return least;
}

/* The time in which a job's first visit runs wherever it is; empty if its period is not the same
 * everywhere. */
static sf_span sure_span(const sf_problem *problem, int32_t job, sf_period_kind kind,
                         int64_t *period) {
  sf_span sure = {0};
  for (int32_t o = problem->first_option[job]; o < problem->first_option[job + 1]; o++) {
    const sf_visit *visit = sf_visits_made_by(problem->ties, o).first;
    if (o == problem->first_option[job])
      sure = visit->span;
    else if (visit->period[kind] != *period)
      return (sf_span){0};
    sure = (sf_span){SF_MAX(sure.start, visit->span.start), SF_MIN(sure.end, visit->span.end)};
    *period = visit->period[kind];
  }
  return sure;
}

/* The most jobs that run at instants `span` apart. An instant's item is 1 where a job begins, and 0
 * at its last tick; `best` is room for the most up to each. */
static int32_t chain_peaks(const sf_keyed *instants, int32_t count, int64_t span, int32_t *best) {
  best[0] = 0;
  for (int32_t at = 0, far = 0, running = 0; at < count; at++) {
    while (far < at && instants[at].key - instants[far].key >= span)
      far++;
    running += instants[at].item;
    best[at + 1] = SF_MAX(best[at], best[far] + running);
    running -= !instants[at].item;
    /* Only a job that no machine can take is counted twice. */
    best[at + 1] = SF_MIN(best[at + 1], count);
  }
  return best[count];
}

static int32_t most_at_peaks(const sf_problem *problem, sf_period_kind kind, int64_t span,
                             sf_arena *arena) {
  const int64_t room = problem->job_count;
  sf_span *spans = SF_NEW_RAW(arena, sf_span, room);
  sf_keyed *jobs = SF_NEW_RAW(arena, sf_keyed, 2 * room),
           *instants = SF_NEW_RAW(arena, sf_keyed, 4 * room);
  int32_t *best = SF_NEW_RAW(arena, int32_t, 2 * room + 1), count = 0, most = 0;
  if (arena->failed)
    return 0;
  for (int32_t j = 0; j < problem->job_count; j++) {
    jobs[count].item = j;
    spans[j] = problem->required[j] ? sure_span(problem, j, kind, &jobs[count].key) : (sf_span){0};
    count += spans[j].start < spans[j].end;
  }
  sf_sort_keyed(jobs, jobs + count, count);
  for (int32_t first = 0, end = 0; first < count; first = end) {
    while (end < count && jobs[end].key == jobs[first].key)
      end++;
    const int32_t size = end - first, twice = 2 * size;
    for (int32_t at = 0; at < size; at++) {
      instants[at] = (sf_keyed){spans[jobs[first + at].item].start, 1};
      instants[size + at] = (sf_keyed){spans[jobs[first + at].item].end - 1, 0};
    }
    sf_sort_keyed(instants, instants + twice, twice);
    const int32_t peaks = chain_peaks(instants, twice, span, best);
    most = SF_MAX(most, peaks);
  }
  return most;
}

sf_wide sf_cost_of_peaks(const sf_problem *problem, sf_arena *arena) {
  sf_ratio *offers = SF_NEW_RAW(arena, sf_ratio, problem->pool_count);
  bool *is_offered = SF_NEW(arena, bool, problem->pool_count);
  int32_t count = 0, most = 0;
  if (arena->failed)
    return 0;
  for (const sf_option *own = problem->options; own < problem->options + problem->option_count;
       own++)
    if (problem->required[own->job] && !is_offered[own->pool]) {
      is_offered[own->pool] = true;
      offers[count++] = offer_of(problem, own->pool, 1);
    }
  for (sf_period_kind kind = 0; kind < SF_PERIOD_KINDS; kind++) {
    int64_t span = 0;
    for (int32_t at = 0; at < count; at++) {
      const int64_t own = sf_most_allowed(sf_rules_of_pool(problem->ties, offers[at].item),
                                          SF_MAX_SPAN_LIMIT, kind);
      span = SF_MAX(span, own);
    }
    const int32_t peaks =
        kind == SF_OVERALL || span < INT64_MAX ? most_at_peaks(problem, kind, span, arena) : 0;
    most = SF_MAX(most, peaks);
  }
  return cost_to_cover(problem, offers, count, most);
}
