#include "solve/travel/lane_crossover.h"

#include "base/groups.h"
#include "base/sort.h"
#include "solve/core/lane_walk.h"
#include "solve/limits/loads.h"

typedef struct {
  const sf_keyed *jobs;
  int32_t count, pool;
  bool is_new; /* from the plan that is offered */
  sf_wide worth;
} lane;

typedef struct {
  const sf_routing *routing;
  const int32_t *plans[2]; /* the old, and the new */
  lane *lanes;
  int32_t lane_count;
  int32_t *leader; /* of each job's group */
  int32_t *used;   /* copies of each pool */
} crossing;

static const sf_visit *visit_of(const sf_problem *problem, int32_t option) {
  return sf_visits_made_by(problem->ties, option).first;
}

static sf_wide worth_of(const crossing *c, const lane *own) {
  const sf_problem *problem = c->routing->problem;
  sf_lane_walk walk = {.ties = problem->ties, .pool = own->pool};
  sf_wide worth = sf_gain_of(problem, &(sf_arc){.task = SF_HIRE, .amount = own->pool});
  for (const sf_keyed *job = own->jobs; job < own->jobs + own->count; job++) {
    const int32_t option = c->plans[own->is_new][job->item];
    (void)sf_walk_on(&walk, visit_of(problem, option));
    worth +=
        problem->options[option].weight + (problem->required[job->item] ? c->routing->range : 0);
  }
  return worth - sf_charge(problem->ties->travel, sf_walk_home(&walk));
}

static void list_lanes(crossing *c, bool is_new, sf_keyed *order) {
  const sf_problem *problem = c->routing->problem;
  const int32_t *plan = c->plans[is_new];
  int32_t count = 0;
  for (int32_t j = 0; j < problem->job_count; j++)
    if (plan[j] != SF_LEFT_OUT)
      order[count++] = (sf_keyed){
          ((int64_t)plan[problem->job_count + j] << 32) + visit_of(problem, plan[j])->order, j};
  sf_sort_keyed(order, order + count, count);
  for (int32_t first = 0, end = 0; first < count; first = end) {
    for (; end < count && order[end].key >> 32 == order[first].key >> 32; end++)
      sf_groups_join(c->leader, order[first].item, order[end].item);
    lane *own = &c->lanes[c->lane_count++];
    *own = (lane){order + first, end - first, problem->options[plan[order[first].item]].pool,
                  is_new, 0};
    own->worth = worth_of(c, own);
    c->used[own->pool] += !is_new;
  }
}

/* Swaps a group's old lanes for its new if they are as good, and the pools have copies for them. */
static bool takes_new(const crossing *c, const sf_keyed *group, int32_t count) {
  sf_wide gain = 0;
  for (int32_t at = 0; at < count; at++) {
    const lane *own = &c->lanes[group[at].item];
    gain += own->is_new ? own->worth : -own->worth;
    c->used[own->pool] += own->is_new ? 1 : -1;
  }
  bool takes = gain >= 0;
  for (int32_t at = 0; at < count; at++) {
    const int32_t pool = c->lanes[group[at].item].pool;
    takes &= c->used[pool] <= c->routing->problem->copies[pool];
  }
  for (int32_t at = 0; !takes && at < count; at++)
    c->used[c->lanes[group[at].item].pool] -= c->lanes[group[at].item].is_new ? 1 : -1;
  return takes;
}

/* `named` counts the copies of each pool that the child has used. */
static void combine(const crossing *c, sf_keyed *groups, int32_t *named, int32_t *child) {
  const sf_problem *problem = c->routing->problem;
  for (int32_t at = 0; at < c->lane_count; at++)
    groups[at] = (sf_keyed){sf_group_of(c->leader, c->lanes[at].jobs->item), at};
  sf_sort_keyed(groups, groups + c->lane_count, c->lane_count);
  for (int32_t first = 0, end = 0; first < c->lane_count; first = end) {
    while (end < c->lane_count && groups[end].key == groups[first].key)
      end++;
    const bool is_new = takes_new(c, groups + first, end - first);
    for (int32_t at = first; at < end; at++) {
      const lane *own = &c->lanes[groups[at].item];
      if (own->is_new != is_new)
        continue;
      const int32_t machine = sf_member(problem->ties->pools, own->pool, named[own->pool]++);
      for (const sf_keyed *job = own->jobs; job < own->jobs + own->count; job++) {
        child[job->item] = c->plans[is_new][job->item];
        child[problem->job_count + job->item] = machine;
      }
    }
  }
}

void sf_cross_lanes(const sf_routing *routing, const int32_t *plan, sf_incumbent *incumbent,
                    sf_budget *budget) {
  const sf_problem *problem = routing->problem;
  const int64_t jobs = problem->job_count;
  sf_arena arena = sf_budget_arena(budget);
  crossing c = {.routing = routing,
                .plans = {incumbent->plan, plan},
                .lanes = SF_NEW_RAW(&arena, lane, 2 * jobs),
                .leader = sf_groups_new(&arena, problem->job_count),
                .used = SF_NEW(&arena, int32_t, 2 * (int64_t)problem->pool_count)};
  sf_keyed *order = SF_NEW_RAW(&arena, sf_keyed, 6 * jobs);
  int32_t *child = sf_plan_new(problem, &arena);
  const bool crosses = c.leader && !arena.failed;
  if (crosses) {
    list_lanes(&c, false, order);
    list_lanes(&c, true, order + jobs);
    combine(&c, order + 2 * jobs, c.used + problem->pool_count, child);
  }
  sf_offer_plan(incumbent, plan, budget);
  if (crosses)
    sf_offer_plan(incumbent, child, budget);
  budget->spent += 600 * jobs;
  sf_arena_free(&arena);
}
