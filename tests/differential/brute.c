#include "brute.h"

#include "draw.h"

#include <string.h>

static bool is_better(const instance *problem, const totals *one, const totals *other) {
  for (int at = 0; at < problem->objective_count; at++) {
    const objective goal = problem->objectives[at];
    if (one->of[goal] != other->of[goal])
      return advantage(goal, one->of[goal], other->of[goal]) > 0;
  }
  return false;
}

static unsigned required_jobs(const instance *problem) {
  unsigned required = 0;
  for (int at = 0; at < problem->job_count; at++)
    if (problem->jobs[at].required || problem->jobs[at].locked || requires_all(problem))
      required |= 1U << at;
  return required;
}

static void consider(const instance *problem, unsigned placed, const totals *sums, truth *answer) {
  if (!(answer->required & ~placed) &&
      (!answer->feasible || is_better(problem, sums, &answer->best))) {
    answer->feasible = true;
    answer->best = *sums;
  }
}

/* `best` holds, for each placeable set, its best totals on the machines so far. Larger sets come
 * first, so that none is extended twice by this machine. */
static void add_machine(const machine_view *views, int machine, bool *placeable, totals *best) {
  static totals loads[1 << MOST_JOBS];
  static unsigned sets[1 << MOST_JOBS];
  const machine_view *view = &views[machine];
  int count = 0;
  for (unsigned own = view->allowed; own; own = (own - 1) & view->allowed) {
    loads[count] = (totals){{0}};
    if (!add_load(view, own, &loads[count]))
      continue;
    for (unsigned rest = own; rest; rest &= rest - 1)
      add_job(views, lowest(rest), 1U << machine, &loads[count]);
    sets[count++] = own;
  }
  for (unsigned others = 1U << view->problem->job_count; others-- > 0;) {
    for (int at = 0; placeable[others] && at < count; at++) {
      if (sets[at] & others)
        continue;
      const unsigned both = sets[at] | others;
      totals sums = {{0}};
      for (int goal = 0; goal < PLAIN_OBJECTIVES; goal++)
        sums.of[goal] = best[others].of[goal] + loads[at].of[goal];
      if (!placeable[both] || is_better(view->problem, &sums, &best[both]))
        best[both] = sums;
      placeable[both] = true;
    }
  }
}

static void try_every_set(const instance *problem, truth *answer) {
  static machine_view views[MOST_MACHINES];
  static totals best[1 << MOST_JOBS];
  view_machines(problem, views);
  best[0] = nothing_placed(problem);
  for (int machine = 0; machine < problem->machine_count; machine++)
    add_machine(views, machine, answer->placeable, best);
  for (unsigned jobs = 0; jobs < 1U << problem->job_count; jobs++)
    if (answer->placeable[jobs])
      consider(problem, jobs, &best[jobs], answer);
}

/* What a set of jobs is to one machine. Under travel, a set that it cannot take may still grow into
 * one that it can. */
typedef struct {
  bool valid, may_grow;
  totals sums;
} load;

typedef struct enumeration enumeration;
struct enumeration {
  const instance *problem;
  machine_view views[MOST_MACHINES];
  load loads[MOST_MACHINES][1 << MOST_RULED_JOBS];
  unsigned blocking[MOST_MACHINES][MOST_MACHINES][MOST_JOBS];
  unsigned jobs_on[MOST_MACHINES], placed, insisted;
  schedule plan;
  void (*visit)(enumeration *all, const totals *sums);
  void *context;
};

static void tabulate_loads(enumeration *all, int machine) {
  const machine_view *view = &all->views[machine];
  load *loads = all->loads[machine];
  const unsigned sets = 1U << all->problem->job_count;
  memset(loads, 0, sets * sizeof *loads);
  for (unsigned jobs = sets; jobs-- > 0;) {
    loads[jobs].valid = add_load(view, jobs, &loads[jobs].sums);
    loads[jobs].may_grow |= loads[jobs].valid;
    for (unsigned rest = jobs; rest && loads[jobs].may_grow; rest &= rest - 1)
      loads[jobs ^ 1U << lowest(rest)].may_grow = true;
  }
  for (unsigned rest = view->blocked; rest; rest &= rest - 1)
    find_clashes(view, &all->views[lowest(rest)], all->blocking[machine][lowest(rest)]);
}

static void finish_schedule(enumeration *all, totals sums) {
  for (int machine = 0; machine < all->problem->machine_count; machine++) {
    const load *own = &all->loads[machine][all->jobs_on[machine]];
    if (!own->valid)
      return;
    for (int goal = 0; goal < BALANCE; goal++)
      sums.of[goal] += own->sums.of[goal];
    sums.of[BALANCE] = SF_MAX(sums.of[BALANCE], own->sums.of[BALANCE]);
  }
  all->visit(all, &sums);
}

/* Whether the job that was placed last agrees with those before it. */
static bool agrees(const enumeration *all, int index) {
  for (int other = 0; other < index; other++)
    if (!keeps_ties(all->problem, &all->plan, index, other))
      return false;
  for (unsigned own = all->plan.on[index]; own; own &= own - 1)
    for (unsigned rest = all->views[lowest(own)].blocked; rest; rest &= rest - 1)
      if (all->blocking[lowest(own)][lowest(rest)][index] & all->jobs_on[lowest(rest)])
        return false;
  return true;
}

static void toggle(enumeration *all, int index, unsigned machines) {
  all->placed ^= (unsigned)(machines != 0) << index;
  for (; machines; machines &= machines - 1)
    all->jobs_on[lowest(machines)] ^= 1U << index;
}

static void place_from(enumeration *all, int index, const totals *sums) {
  const instance *problem = all->problem;
  if (index == problem->job_count) {
    finish_schedule(all, *sums);
    return;
  }
  unsigned open = 0;
  for (int machine = 0; machine < problem->machine_count; machine++)
    open |= (unsigned)all->loads[machine][all->jobs_on[machine] | 1U << index].may_grow << machine;
  unsigned machines = 0;
  do {
    if (machines ? __builtin_popcount(machines) == 1 + problem->jobs[index].extra_machines
                 : !(all->insisted >> index & 1)) {
      totals more = *sums;
      if (machines)
        add_job(all->views, index, machines, &more);
      all->plan.on[index] = machines;
      toggle(all, index, machines);
      if (agrees(all, index))
        place_from(all, index + 1, &more);
      toggle(all, index, machines);
    }
    machines = (machines - open) & open;
  } while (machines);
}

/* Visits every schedule that places the jobs insisted on. */
static void try_every_schedule(const instance *problem, unsigned insisted,
                               void (*visit)(enumeration *, const totals *), void *context) {
  static enumeration all;
  all.problem = problem;
  all.insisted = insisted;
  all.visit = visit;
  all.context = context;
  view_machines(problem, all.views);
  for (int machine = 0; machine < problem->machine_count; machine++)
    tabulate_loads(&all, machine);
  const totals sums = nothing_placed(problem);
  place_from(&all, 0, &sums);
}

static void note_schedule(enumeration *all, const totals *sums) {
  truth *answer = all->context;
  answer->placeable[all->placed] = true;
  consider(all->problem, all->placed, sums, answer);
}

void find_truth(const instance *problem, truth *answer) {
  *answer = (truth){.required = required_jobs(problem), .placeable = {true}};
  if (!problem->ruled) {
    try_every_set(problem, answer);
    return;
  }
  try_every_schedule(problem, answer->required, note_schedule, answer);
  if (!answer->feasible)
    try_every_schedule(problem, 0, note_schedule, answer);
  for (unsigned jobs = 1U << problem->job_count; jobs-- > 0;)
    for (unsigned rest = jobs; rest && answer->placeable[jobs]; rest &= rest - 1)
      answer->placeable[jobs ^ 1U << lowest(rest)] = true;
}

typedef struct {
  totals best;
  int rank;
} refinement;

static void refine(enumeration *all, const totals *sums) {
  refinement *so_far = all->context;
  const objective *goals = all->problem->objectives;
  for (int at = 0; at < so_far->rank; at++)
    if (sums->of[goals[at]] != so_far->best.of[goals[at]])
      return;
  if (is_better(all->problem, sums, &so_far->best))
    so_far->best = *sums;
}

int64_t best_given(const instance *problem, const totals *given, int rank) {
  refinement so_far = {*given, rank};
  try_every_schedule(problem, required_jobs(problem), refine, &so_far);
  return so_far.best.of[problem->objectives[rank]];
}

void draw_instance(sf_random *random, bool ruled, instance *problem, truth *answer) {
  static instance outline;
  draw_outline(random, ruled, &outline);
  do {
    *problem = outline;
    draw_details(random, problem);
    find_truth(problem, answer);
  } while (!answer->feasible && !one_in(random, ruled ? 10 : 6));
}
