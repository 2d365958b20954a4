#include "rules.h"

#include <stddef.h>

static int64_t or_else(int64_t value, int64_t fallback) {
  return value == BLANK ? fallback : value;
}

static bool overlap(span one, span other) {
  return SF_MAX(one.start, other.start) < SF_MIN(one.end, other.end);
}

/* The working window that holds this time, or NULL. */
static const span *window_around(const machine_kind *kind, span time) {
  static const span always = {INT32_MIN, INT32_MAX};
  for (int at = 0; at < kind->window_count; at++)
    if (kind->windows[at].start <= time.start && time.end <= kind->windows[at].end)
      return &kind->windows[at];
  return kind->window_count == 0 ? &always : NULL;
}

static bool is_at_work(const instance *problem, int machine, span time) {
  for (int at = 0; at < problem->closure_count; at++)
    if ((problem->closures[at].machines >> machine & 1) &&
        overlap(time, problem->closures[at].time))
      return false;
  return window_around(&problem->kinds[problem->kind_of[machine]], time);
}

static const job_row *row_for(const job *item, int machine) {
  for (int at = 0; at < item->row_count; at++)
    if (!item->rows[at].machines || (item->rows[at].machines >> machine & 1))
      return &item->rows[at];
  return NULL;
}

/* A job of length zero holds nothing, unless it has buffers of its own or is a stop on a route. */
static span hold_of(const machine_view *view, const job *item, span time) {
  if (time.start == time.end && item->before + item->after == 0 && !has(view->problem, TRAVEL))
    return time;
  return (span){time.start - item->before,
                time.end + item->after + or_else(view->kind->buffer, view->problem->buffer)};
}

/* Jobs come in order, so that of two meetings at one time the earlier job's goes first. */
static void insert_meeting(machine_view *view, meeting added) {
  int at = view->meeting_count++;
  for (; at > 0; at--) {
    const span before = view->meetings[at - 1].time;
    if (before.start != added.time.start ? before.start < added.time.start
                                         : before.end <= added.time.end)
      break;
    view->meetings[at] = view->meetings[at - 1];
  }
  view->meetings[at] = added;
}

static span days_later(span time, int days) {
  return (span){time.start + days * DAY, time.end + days * DAY};
}

static void view_job(machine_view *view, int machine, int index) {
  const instance *problem = view->problem;
  const machine_kind *kind = view->kind;
  const job *item = &problem->jobs[index];
  const job_row *row = row_for(item, machine);
  if (!row)
    return;
  const int64_t duration = or_else(row->duration_on[problem->kind_of[machine]], row->duration);
  const int64_t size = or_else(row->size, 0);
  if (duration == BLANK || (item->locked && !(item->current >> machine & 1)) ||
      (row->needs & ~kind->tags) || size > or_else(kind->capacity, size))
    return;
  const span first = {row->end - duration, row->end};
  for (unsigned days = item->repeats | 1; days; days &= days - 1)
    if (!is_at_work(problem, machine, days_later(first, lowest(days))))
      return;
  view->allowed |= 1U << index;
  view->weights[index] =
      or_else(row->weight_on[problem->kind_of[machine]], or_else(row->weight, 1));
  view->spares[index] = or_else(kind->capacity, size) - size;
  for (unsigned days = item->repeats | 1; days; days &= days - 1) {
    const span time = days_later(first, lowest(days));
    insert_meeting(view, (meeting){time, hold_of(view, item, time), index});
  }
}

void find_clashes(const machine_view *one, const machine_view *other, unsigned clashes[MOST_JOBS]) {
  for (int index = 0; index < MOST_JOBS; index++)
    clashes[index] = 0;
  for (const meeting *a = one->meetings; a < one->meetings + one->meeting_count; a++)
    for (const meeting *b = other->meetings; b < other->meetings + other->meeting_count; b++)
      if (a != b && overlap(a->hold, b->hold))
        clashes[a->job] |= 1U << b->job;
}

void view_machines(const instance *problem, machine_view *views) {
  for (int machine = 0; machine < problem->machine_count; machine++) {
    machine_view *view = &views[machine];
    *view = (machine_view){.problem = problem, .kind = &problem->kinds[problem->kind_of[machine]]};
    for (int index = 0; index < problem->job_count; index++)
      view_job(view, machine, index);
    find_clashes(view, view, view->clashes);
    view->blocked = view->kind->blocks;
    for (int kind = 0; kind < problem->kind_count; kind++)
      if (problem->kinds[kind].blocks >> machine & 1)
        view->blocked |= copies_of(&problem->kinds[kind]);
    view->blocked &= ~(1U << machine);
  }
}

trip trip_between(const instance *problem, int from, int to) {
  if (from == ANYWHERE || to == ANYWHERE)
    return (trip){0, 0};
  trip way = problem->trips[from][to];
  if (way.time == BLANK)
    way = problem->trips[to][from];
  if (way.time == BLANK)
    way.time = from == to ? 0 : NO_WAY;
  return (trip){way.time, or_else(way.cost, way.time)};
}

/* The meetings on one machine, in order; there is one at least. */
typedef struct {
  const meeting *stops[MOST_JOBS * MOST_MEETINGS];
  int count;
} lane;

static bool add_trip(const instance *problem, int from, int to, span slack, totals *sums) {
  const trip way = trip_between(problem, from, to);
  sums->of[TRAVEL_COST] += way.cost;
  return way.time != NO_WAY && slack.start + way.time <= slack.end;
}

static bool add_travel(const machine_view *view, const lane *route, totals *sums) {
  const instance *problem = view->problem;
  const meeting *first = route->stops[0], *last = route->stops[route->count - 1];
  const span out = {window_around(view->kind, first->time)->start, first->time.start};
  const span home = {last->time.end, window_around(view->kind, last->time)->end};
  for (int at = 1; at < route->count; at++) {
    const meeting *from = route->stops[at - 1], *to = route->stops[at];
    if (!add_trip(problem, problem->jobs[from->job].end_place, problem->jobs[to->job].start_place,
                  (span){from->hold.end, to->hold.start}, sums))
      return false;
  }
  return add_trip(problem, view->kind->start_place, problem->jobs[first->job].start_place, out,
                  sums) &&
         add_trip(problem, problem->jobs[last->job].end_place, view->kind->end_place, home, sums);
}

static int64_t period_of(const instance *problem, period over, int64_t time) {
  return over == OVERALL ? 0
                         : (time + problem->first_weekday * DAY) / (over == PER_DAY ? DAY : WEEK);
}

static bool keeps_limits(const machine_view *view, const lane *route, period over) {
  const int64_t *most = view->kind->limits[over];
  for (int at = 0; at < route->count;) {
    const int64_t start = route->stops[at]->time.start;
    const int64_t number = period_of(view->problem, over, start);
    int64_t used[MEASURES] = {0};
    unsigned jobs = 0;
    for (; at < route->count &&
           period_of(view->problem, over, route->stops[at]->time.start) == number;
         at++) {
      const span time = route->stops[at]->time;
      jobs |= 1U << route->stops[at]->job;
      used[MAX_TIME] += time.end - time.start;
      used[MAX_SPAN] = SF_MAX(used[MAX_SPAN], time.end - start);
    }
    used[MAX_JOBS] = __builtin_popcount(jobs);
    for (measure what = 0; what < MEASURES; what++)
      if (used[what] > or_else(most[what], used[what]))
        return false;
  }
  return true;
}

bool add_load(const machine_view *view, unsigned jobs, totals *sums) {
  if (jobs & ~view->allowed)
    return false;
  for (unsigned rest = jobs; rest; rest &= rest - 1) {
    if (view->clashes[lowest(rest)] & jobs)
      return false;
    sums->of[SPARE] += view->spares[lowest(rest)];
  }
  lane route;
  route.count = 0;
  int64_t busy = 0;
  for (const meeting *stop = view->meetings; stop < view->meetings + view->meeting_count; stop++) {
    if (jobs >> stop->job & 1) {
      route.stops[route.count++] = stop;
      busy += stop->time.end - stop->time.start;
    }
  }
  if (route.count == 0)
    return true;
  sums->of[MACHINES] += or_else(view->kind->cost, 1);
  sums->of[TIME] += busy;
  sums->of[BALANCE] = SF_MAX(sums->of[BALANCE], busy);
  for (period over = 0; over < PERIODS; over++)
    if ((view->problem->features & limit_bits(over)) && !keeps_limits(view, &route, over))
      return false;
  return !has(view->problem, TRAVEL) || add_travel(view, &route, sums);
}

totals nothing_placed(const instance *problem) {
  totals sums = {{0}};
  for (int at = 0; at < problem->job_count; at++)
    sums.of[MOVES] += problem->jobs[at].current != 0;
  return sums;
}

/* Where it matters, machines are numbered in the order of their names. */
void add_job(const machine_view *views, int index, unsigned machines, totals *sums) {
  const machine_view *first = &views[lowest(machines)];
  sums->of[WEIGHT] += first->weights[index];
  sums->of[MOVES] -= !(machines & ~first->problem->jobs[index].current);
}

bool keeps_ties(const instance *problem, const schedule *plan, int one, int other) {
  const job *a = &problem->jobs[one], *b = &problem->jobs[other];
  if (a->same_machine != UNTIED && a->same_machine == b->same_machine)
    return plan->on[one] == plan->on[other];
  return a->all_or_none == UNTIED || a->all_or_none != b->all_or_none ||
         !plan->on[one] == !plan->on[other];
}

static bool block_each_other(const machine_view *views, const unsigned *loads, int one, int other) {
  if (!(views[one].blocked >> other & 1))
    return false;
  unsigned clashes[MOST_JOBS];
  find_clashes(&views[one], &views[other], clashes);
  for (unsigned rest = loads[one]; rest; rest &= rest - 1)
    if (clashes[lowest(rest)] & loads[other])
      return true;
  return false;
}

bool assess(const instance *problem, const schedule *plan, totals *sums) {
  static machine_view views[MOST_MACHINES];
  unsigned loads[MOST_MACHINES] = {0};
  view_machines(problem, views);
  *sums = nothing_placed(problem);
  for (int index = 0; index < problem->job_count; index++) {
    for (int other = 0; other < index; other++)
      if (!keeps_ties(problem, plan, index, other))
        return false;
    if (!plan->on[index])
      continue;
    if (__builtin_popcount(plan->on[index]) != 1 + problem->jobs[index].extra_machines)
      return false;
    add_job(views, index, plan->on[index], sums);
    for (unsigned rest = plan->on[index]; rest; rest &= rest - 1)
      loads[lowest(rest)] |= 1U << index;
  }
  for (int machine = 0; machine < problem->machine_count; machine++) {
    if (!add_load(&views[machine], loads[machine], sums))
      return false;
    for (int other = 0; other < machine; other++)
      if (block_each_other(views, loads, machine, other))
        return false;
  }
  return true;
}

unsigned placed_jobs(const instance *problem, const schedule *plan) {
  unsigned placed = 0;
  for (int index = 0; index < problem->job_count; index++)
    placed |= (unsigned)(plan->on[index] != 0) << index;
  return placed;
}
