#include "solve/ties/chains.h"

#include <math.h>

enum { EJECTIONS = 6 }; /* in a chain; 2 and 15 both did worse */

/* The chance that a chain begins with a needed party, and failing that with an optional one. */
static const double NEEDED_SEEDS = 0.7, OPTIONAL_SEEDS = 0.5;

/* The part of its own loss by which a job is cheaper to put out, and the most by which a penalty is
 * raised at random. */
static const double RELIEF = 0.5, NOISE = 0.6;

/* In typical stakes. */
static double stake_of(const sf_chains *c, int32_t job) {
  const sf_chained_job *first = &c->jobs[c->board.problem->ties->party[job].first];
  return first->is_needed ? first->hardness : fmax(first->stake, 0) / c->typical_stake;
}

static double penalty_of(const sf_chains *c, int32_t job) {
  return c->jobs[job].moved == c->chain
             ? INFINITY
             : c->price * (stake_of(c, job) + 1e-3) -
                   RELIEF * fmin(c->jobs[job].loss, c->price * stake_of(c, job));
}

/* Adds the jobs that an option would put out of a shelf to the victims, and their penalties to
 * `cost`, as long as that is under `limit`. */
static double add_victims(sf_chains *c, int32_t option, const sf_shelf *shelf, double cost,
                          double limit) {
  const sf_problem *problem = c->board.problem;
  const int32_t *first = c->board.first_word + problem->ties->pattern_of[option];
  int32_t freed = 0; /* up to here, on a shelf of several copies */
  for (int32_t at = first[0]; shelf->jobs > 0 && at < first[1]; at++) {
    const sf_slot_word word = c->board.words[at];
    for (uint64_t taken = sf_taken_slots(&c->board, shelf, problem->options[option].pool, word);
         taken; taken &= taken - 1) {
      const int32_t slot = 64 * word.word + __builtin_ctzll(taken);
      const int32_t *owners = shelf->owners + (int64_t)slot * shelf->copies;
      int32_t victim = owners[0];
      c->board.work += 3;
      if (shelf->load ? slot < freed : c->jobs[victim].seen == c->look)
        continue;
      for (int32_t seat = 1; seat < shelf->copies; seat++)
        if (penalty_of(c, owners[seat]) * (0.5 + sf_random_fraction(&c->random)) <
            penalty_of(c, victim))
          victim = owners[seat];
      c->board.work += 8 * shelf->copies;
      c->jobs[c->victims[c->victim_count++] = victim].seen = c->look;
      freed = problem->options[c->board.option[victim]].end;
      if ((cost += penalty_of(c, victim)) >= limit)
        return cost;
    }
  }
  return cost;
}

/* What it would lose to put an option on a shelf; at least `limit` if it is no less. */
static double look(sf_chains *c, sf_ranked_option option, int32_t index, double limit) {
  const sf_problem *problem = c->board.problem;
  const sf_shelf *shelf = &c->board.shelves[index];
  double cost = option.loss;
  c->look++;
  c->victim_count = 0;
  c->board.work += 10;
  if (problem->costs && shelf->jobs == 0) {
    const int64_t price = problem->costs->of_pool[shelf->pool];
    if (price > c->allowance - c->board.spent)
      return INFINITY;
    cost += c->allowance == INT64_MAX ? sf_to_double(price * problem->costs->unit) : 0;
  }
  cost = add_victims(c, option.option, shelf, cost, limit);
  for (int32_t at = problem->ties->first_blocked[shelf->pool];
       cost < limit && at < problem->ties->first_blocked[shelf->pool + 1]; at++)
    cost = add_victims(c, option.option,
                       &c->board.shelves[c->board.pools[problem->ties->blocked[at]].first], cost,
                       limit);
  return cost;
}

typedef struct {
  sf_ranked_option option;
  int32_t shelf;
} target;

/* Of the places that lose less than `limit`; its shelf is SF_NO_SHELF if there is none. */
static target best_target(sf_chains *c, int32_t job, double limit, bool ejects) {
  const sf_problem *problem = c->board.problem;
  target best = {SF_NOWHERE, SF_NO_SHELF};
  if (!c->jobs[job].is_ranked)
    sf_chains_rank(c, job);
  const sf_ranked_option *first = c->ranked + problem->first_option[job],
                         *end = c->ranked + problem->first_option[job + 1];
  for (const sf_ranked_option *option = first; option < end && option->loss < limit; option++) {
    const sf_pool_shelves *pool = &c->board.pools[problem->options[option->option].pool];
    for (int32_t shelf = pool->first; shelf < pool->first + pool->in_reach && option->loss < limit;
         shelf++) {
      if (!ejects && !sf_board_has_room(&c->board, option->option, shelf))
        continue;
      double cost = look(c, *option, shelf, limit);
      if (cost < limit && c->victim_count > 0)
        cost += (cost - option->loss) * NOISE * sf_random_fraction(&c->random);
      if (cost < limit) {
        best = (target){*option, shelf};
        limit = cost;
      }
    }
  }
  return best;
}

static bool take(sf_chains *c, int32_t job, target place) {
  /* Among the copies of a pool the victims are drawn afresh, and may now be ones that must stay. */
  if (look(c, place.option, place.shelf, INFINITY) == INFINITY)
    return false;
  for (int32_t at = 0; at < c->victim_count; at++) {
    c->queue[c->queue_count++] = c->victims[at];
    if (!sf_chains_move(c, c->victims[at], SF_NOWHERE, SF_NO_SHELF))
      return false;
  }
  c->jobs[job].moved = c->chain;
  return sf_chains_move(c, job, place.option, place.shelf);
}

static void begin_chain(sf_chains *c) {
  c->chain++;
  c->step_count = c->queue_count = 0;
}

bool sf_chains_insert(sf_chains *c, int32_t party) {
  const sf_wide before = c->board.value;
  const int32_t end = party + c->board.problem->ties->party[party].count;
  begin_chain(c);
  for (int32_t j = party; j < end; j++) {
    const target place = best_target(c, j, INFINITY, false);
    if (place.shelf == SF_NO_SHELF || !take(c, j, place))
      break;
  }
  if (c->board.broken > 0 || (c->board.value < before && !c->jobs[party].is_needed))
    sf_chains_undo(c, 0);
  return !c->board.arena->failed;
}

/* Queues a waiting party, or sends a placed job elsewhere: to a better option if it has one. Gives
 * the party that must not give up, or -1. */
static int32_t seed_chain(sf_chains *c) {
  enum { DRAWS = 4 };
  const sf_problem *problem = c->board.problem;
  int32_t job = -1;
  if (c->needed_count > 0 && sf_random_fraction(&c->random) < NEEDED_SEEDS)
    job = c->waiting[sf_random_below(&c->random, c->needed_count)];
  else if (c->optional_count > 0 &&
           sf_random_fraction(&c->random) <
               OPTIONAL_SEEDS * (c->typical_loss < 0.02 * c->typical_stake ? 0.1 : 1))
    job = c->waiting[problem->job_count - 1 - sf_random_below(&c->random, c->optional_count)];
  for (int32_t draw = 0; job < 0; draw++) {
    job = sf_random_below(&c->random, problem->job_count);
    if (!c->jobs[job].is_ranked)
      sf_chains_rank(c, job);
    job = draw < DRAWS && c->jobs[job].loss < 0.1 * c->typical_loss ? -1 : job;
  }
  const sf_range party = problem->ties->party[job];
  if (c->board.option[job] == SF_LEFT_OUT) {
    for (int32_t j = party.first; j < party.first + party.count; j++)
      c->queue[c->queue_count++] = j;
    return party.first;
  }
  const sf_ranked_option *first = c->ranked + problem->first_option[job];
  int32_t count = 1;
  while (count < problem->first_option[job + 1] - problem->first_option[job] &&
         first[count].loss < c->jobs[job].loss - 0.05 * c->typical_loss)
    count++;
  if (first->loss >= c->jobs[job].loss - 0.05 * c->typical_loss)
    count = 1 + sf_random_below(&c->random,
                                problem->first_option[job + 1] - problem->first_option[job]);
  const sf_ranked_option option = first[sf_random_below(&c->random, count)];
  const sf_pool_shelves *pool = &c->board.pools[problem->options[option.option].pool];
  const target place = {option, pool->first + sf_random_below(&c->random, pool->in_reach)};
  c->board.work += count;
  if (place.shelf != c->board.shelf[job] && sf_chains_move(c, job, SF_NOWHERE, SF_NO_SHELF) &&
      !take(c, job, place))
    sf_chains_undo(c, 0);
  return -1;
}

static int32_t pop_dearest(sf_chains *c) {
  int32_t best = c->queue_count - 1;
  for (int32_t at = SF_MAX(0, best - 8); at < c->queue_count; at++)
    best = stake_of(c, c->queue[at]) > stake_of(c, c->queue[best]) ? at : best;
  const int32_t job = c->queue[best];
  c->queue[best] = c->queue[--c->queue_count];
  return job;
}

/* Gives up a party, with those of its jobs that are in the queue. */
static bool give_up(sf_chains *c, int32_t job) {
  const sf_range party = c->board.problem->ties->party[job];
  for (int32_t at = c->queue_count - 1; party.count > 1 && at >= 0; at--)
    if (sf_range_holds(party, c->queue[at]))
      c->queue[at] = c->queue[--c->queue_count];
  return sf_chains_leave_out(c, job);
}

typedef struct {
  double missing, value; /* less than and more than at the chain's start */
  int32_t steps;
} standing;

bool sf_chains_try(sf_chains *c, double temperature) {
  const sf_wide value = c->board.value;
  const double missing = c->missing;
  const double cheapest = fmin(0.5 * c->typical_loss, 0.1 * c->typical_stake);
  const double dearest =
      c->needed_count > 0 || c->optional_count > 0 ? c->typical_stake : 4 * c->typical_loss;
  c->price = cheapest * pow(dearest / cheapest, sf_random_fraction(&c->random));
  begin_chain(c);
  const int32_t seed = seed_chain(c);
  standing best = {-INFINITY, 0, 0};
  for (int32_t ejections = EJECTIONS; !c->board.arena->failed;) {
    const standing now = {missing - c->missing, sf_to_double(c->board.value - value),
                          c->step_count};
    if (now.steps > 0 && c->board.broken == 0 &&
        (now.missing > best.missing || (now.missing == best.missing && now.value >= best.value)))
      best = now;
    if (c->queue_count == 0)
      break;
    const int32_t job = pop_dearest(c), party = c->board.problem->ties->party[job].first;
    const bool insists = party == seed || c->jobs[party].is_needed;
    const target place = best_target(c, job, insists ? INFINITY : c->jobs[job].stake,
                                     ejections > 0 || party == seed);
    if (place.shelf == SF_NO_SHELF || !take(c, job, place))
      (void)give_up(c, job);
    else
      ejections -= c->victim_count > 0;
  }
  const bool accepts =
      best.missing > 0 || (best.missing == 0 &&
                           (c->needed_count > 0 && missing > 0
                                ? true
                                : best.value >= temperature * log(sf_random_fraction(&c->random))));
  sf_chains_undo(c, accepts && !c->board.arena->failed ? best.steps : 0);
  if (seed >= 0 && c->jobs[seed].is_needed && best.missing <= 0) {
    c->jobs[seed].hardness++;
    c->missing += c->jobs[seed].waits_at >= 0;
  }
  c->board.work += 200;
  return !c->board.arena->failed;
}
