#include "solve/ties/chains.h"

#include <math.h>
#include <stdlib.h>

enum { EJECTIONS = 6 }; /* in a chain; 2 and 15 both did worse */

/* The chance that a chain begins with a needed party, and failing that with an optional one. */
static const double NEEDED_SEEDS = 0.7, OPTIONAL_SEEDS = 0.5;

/* The most that the crowding of a pool adds to a loss, in typical losses; the part of its own loss
 * by which a job is cheaper to put out; and the most by which a penalty is raised at random. */
static const double CROWDING = 0.01, RELIEF = 0.5, NOISE = 0.6;

static double uniform(sf_chains *c) {
  return (double)(sf_random_next(&c->random) >> 11) * 0x1p-53;
}

static bool has_options(const sf_problem *problem, int32_t job) {
  return problem->first_option[job] < problem->first_option[job + 1];
}

/* With an equal part of each bonus that the option could earn. */
static double gain_of(const sf_chains *c, int32_t option) {
  const sf_problem *problem = c->board.problem;
  const sf_option *own = &problem->options[option];
  double gain = sf_to_double(own->weight);
  for (int32_t b = c->board.first_bonus[problem->ties->party[own->job].first];
       b < c->board.first_bonus[own->job + 1]; b++) {
    const sf_bonus *bonus = &problem->ties->bonuses[b];
    if (sf_range_holds(bonus->jobs, own->job) && sf_bonus_allows(bonus, own->pool))
      gain += sf_to_double(bonus->amount) / bonus->jobs.count;
  }
  return gain;
}

static void measure(sf_chains *c) {
  const sf_problem *problem = c->board.problem;
  double stakes = 0, losses = 0, loss_count = 0, most = 1e-9;
  for (int32_t j = 0; j < problem->job_count; j++) {
    const int32_t first = problem->first_option[j], end = problem->first_option[j + 1];
    double best = first < end ? gain_of(c, first) : 0, second = -INFINITY;
    for (int32_t o = first; o < end; o++) {
      const sf_option *option = &problem->options[o];
      const double gain = gain_of(c, o);
      second = gain == best ? second : fmax(second, fmin(gain, best));
      best = fmax(best, gain);
      c->crowding[option->pool] +=
          1 / ((float)(end - first) * (float)problem->copies[option->pool]);
    }
    c->jobs[problem->ties->party[j].first].stake += best;
    stakes += fabs(best);
    losses += second > -INFINITY ? log(best - second) : 0;
    loss_count += second > -INFINITY;
  }
  for (int32_t j = 0; j < problem->job_count; j++)
    c->jobs[j].stake = c->jobs[problem->ties->party[j].first].stake;
  for (int32_t pool = 0; pool < problem->pool_count; pool++)
    most = fmax(most, c->crowding[pool]);
  for (int32_t pool = 0; pool < problem->pool_count; pool++)
    c->crowding[pool] /= (float)most;
  c->typical_stake = fmax(1, stakes / SF_MAX(1, problem->job_count));
  c->typical_loss = loss_count > 0 ? exp(losses / loss_count) : c->typical_stake;
  c->board.work += 10 * (int64_t)problem->option_count;
}

bool sf_chains_start(sf_chains *chains, const sf_problem *problem, uint64_t seed, sf_arena *arena) {
  const int32_t count = problem->job_count;
  *chains = (sf_chains){.random = {seed},
                        .jobs = SF_NEW(arena, sf_chained_job, count),
                        .ranked = SF_NEW_RAW(arena, sf_ranked_option, problem->option_count),
                        .crowding = SF_NEW(arena, float, problem->pool_count),
                        .allowance = INT64_MAX,
                        .waiting = SF_NEW_RAW(arena, int32_t, count),
                        .queue = SF_NEW_RAW(arena, int32_t, count),
                        .victims = SF_NEW_RAW(arena, int32_t, count)};
  if (arena->failed || !sf_board_start(&chains->board, problem, false, arena))
    return false;
  for (int32_t j = 0; j < count; j++)
    chains->jobs[j].hardness = 1;
  measure(chains);
  return true;
}

static int by_loss(const void *one, const void *other) {
  const sf_ranked_option *a = one, *b = other;
  return a->loss != b->loss ? (a->loss > b->loss) - (a->loss < b->loss) : a->option - b->option;
}

static void rank(sf_chains *c, int32_t job) {
  const sf_problem *problem = c->board.problem;
  const int32_t first = problem->first_option[job], end = problem->first_option[job + 1];
  double best = -INFINITY;
  for (int32_t o = first; o < end; o++)
    best = fmax(best, gain_of(c, o));
  for (int32_t o = first; o < end; o++) {
    const double loss =
        best - gain_of(c, o) + CROWDING * c->typical_loss * c->crowding[problem->options[o].pool];
    c->ranked[o] = (sf_ranked_option){(float)loss, o};
    c->jobs[job].loss = o == c->board.option[job] ? (float)loss : c->jobs[job].loss;
  }
  qsort(c->ranked + first, (size_t)(end - first), sizeof *c->ranked, by_loss);
  c->jobs[job].is_ranked = true;
  c->board.work += 80 * (int64_t)(end - first);
}

/* Brings the lists of waiting parties up to date for one of them. */
static void note_party(sf_chains *c, int32_t job) {
  const sf_problem *problem = c->board.problem;
  const sf_range party = problem->ties->party[job];
  sf_chained_job *own = &c->jobs[party.first];
  const bool waits = c->board.placed[party.first] < party.count;
  if (waits == (own->waits_at >= 0))
    return;
  int32_t *count = own->is_needed ? &c->needed_count : &c->optional_count;
  *count += waits;
  const int32_t last = own->is_needed ? *count - 1 : problem->job_count - *count;
  c->missing += own->is_needed ? (waits ? own->hardness : -own->hardness) : 0;
  if (waits) {
    c->waiting[own->waits_at = last] = party.first;
    return;
  }
  c->jobs[c->waiting[own->waits_at] = c->waiting[last]].waits_at = own->waits_at;
  own->waits_at = -1;
  --*count;
}

bool sf_chains_load(sf_chains *chains, const int32_t *plan, bool keeps_all) {
  const sf_problem *problem = chains->board.problem;
  if (!sf_board_load(&chains->board, plan))
    return false;
  chains->missing = chains->needed_count = chains->optional_count = 0;
  for (int32_t j = 0; j < problem->job_count; j++) {
    sf_chained_job *own = &chains->jobs[j];
    own->is_needed = problem->required[j] || (keeps_all && plan[j] != SF_LEFT_OUT);
    own->waits_at = -1;
    for (int32_t at = problem->first_option[j]; own->is_ranked && at < problem->first_option[j + 1];
         at++)
      own->loss = chains->ranked[at].option == plan[j] ? chains->ranked[at].loss : own->loss;
    if (problem->ties->party[j].first == j && has_options(problem, j))
      note_party(chains, j);
  }
  chains->board.work += problem->option_count;
  return true;
}

/* Moves a job, or with SF_LEFT_OUT takes it off, so that it can be undone. */
static bool move(sf_chains *c, int32_t job, sf_ranked_option to, int32_t shelf) {
  if (!SF_RESERVE(c->board.arena, c->steps, c->step_room, c->step_count + 1))
    return false;
  c->steps[c->step_count++] =
      (sf_chain_step){job, c->board.option[job], c->board.shelf[job], c->jobs[job].loss};
  if (c->board.option[job] != SF_LEFT_OUT)
    sf_board_remove(&c->board, job);
  const bool moved = to.option == SF_LEFT_OUT || sf_board_place(&c->board, to.option, shelf);
  c->jobs[job].loss = to.loss;
  note_party(c, job);
  return moved;
}

static void undo(sf_chains *c, int32_t kept) {
  while (c->step_count > kept) {
    const sf_chain_step step = c->steps[--c->step_count];
    if (c->board.option[step.job] != SF_LEFT_OUT)
      sf_board_remove(&c->board, step.job);
    if (step.option != SF_LEFT_OUT)
      (void)sf_board_place(&c->board, step.option, step.shelf); /* the shelf has its memory */
    c->jobs[step.job].loss = step.loss;
    note_party(c, step.job);
  }
}

static const sf_ranked_option NOWHERE = {0, SF_LEFT_OUT};

static bool leave_out(sf_chains *c, int32_t job) {
  const sf_range party = c->board.problem->ties->party[job];
  for (int32_t j = party.first; j < party.first + party.count; j++)
    if (c->board.option[j] != SF_LEFT_OUT && !move(c, j, NOWHERE, SF_NO_SHELF))
      return false;
  return true;
}

void sf_chains_clear(sf_chains *chains, int32_t shelf) {
  for (int32_t j = 0; j < chains->board.problem->job_count; j++)
    if (chains->board.shelf[j] == shelf)
      (void)leave_out(chains, j);
}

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
        if (penalty_of(c, owners[seat]) * (0.5 + uniform(c)) < penalty_of(c, victim))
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
  target best = {NOWHERE, SF_NO_SHELF};
  if (!c->jobs[job].is_ranked)
    rank(c, job);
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
        cost += (cost - option->loss) * NOISE * uniform(c);
      if (cost < limit) {
        best = (target){*option, shelf};
        limit = cost;
      }
    }
  }
  return best;
}

static bool take(sf_chains *c, int32_t job, target place) {
  (void)look(c, place.option, place.shelf, INFINITY);
  for (int32_t at = 0; at < c->victim_count; at++) {
    c->queue[c->queue_count++] = c->victims[at];
    if (!move(c, c->victims[at], NOWHERE, SF_NO_SHELF))
      return false;
  }
  c->jobs[job].moved = c->chain;
  return move(c, job, place.option, place.shelf);
}

static void begin_chain(sf_chains *c) {
  c->chain++;
  c->step_count = c->queue_count = 0;
}

bool sf_chains_insert(sf_chains *chains, int32_t party) {
  const sf_wide before = chains->board.value;
  const int32_t end = party + chains->board.problem->ties->party[party].count;
  begin_chain(chains);
  for (int32_t j = party; j < end; j++) {
    const target place = best_target(chains, j, INFINITY, false);
    if (place.shelf == SF_NO_SHELF || !take(chains, j, place))
      break;
  }
  if (chains->board.broken > 0 || (chains->board.value < before && !chains->jobs[party].is_needed))
    undo(chains, 0);
  return !chains->board.arena->failed;
}

/* Queues a waiting party, or sends a placed job elsewhere: to a better option if it has one. Gives
 * the party that must not give up, or -1. */
static int32_t seed_chain(sf_chains *c) {
  enum { DRAWS = 4 };
  const sf_problem *problem = c->board.problem;
  int32_t job = -1;
  if (c->needed_count > 0 && uniform(c) < NEEDED_SEEDS)
    job = c->waiting[sf_random_below(&c->random, c->needed_count)];
  else if (c->optional_count > 0 &&
           uniform(c) < OPTIONAL_SEEDS * (c->typical_loss < 0.02 * c->typical_stake ? 0.1 : 1))
    job = c->waiting[problem->job_count - 1 - sf_random_below(&c->random, c->optional_count)];
  for (int32_t draw = 0; job < 0; draw++) {
    job = sf_random_below(&c->random, problem->job_count);
    if (!c->jobs[job].is_ranked)
      rank(c, job);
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
  if (place.shelf != c->board.shelf[job] && move(c, job, NOWHERE, SF_NO_SHELF)) {
    if (look(c, option, place.shelf, INFINITY) < INFINITY)
      (void)take(c, job, place);
    else
      undo(c, 0);
  }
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
  return leave_out(c, job);
}

typedef struct {
  double missing, value; /* less than and more than at the chain's start */
  int32_t steps;
} standing;

bool sf_chains_try(sf_chains *chains, double temperature) {
  sf_chains *c = chains;
  const sf_wide value = c->board.value;
  const double missing = c->missing;
  const double cheapest = fmin(0.5 * c->typical_loss, 0.1 * c->typical_stake);
  const double dearest =
      c->needed_count > 0 || c->optional_count > 0 ? c->typical_stake : 4 * c->typical_loss;
  c->price = cheapest * pow(dearest / cheapest, uniform(c));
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
    if (place.shelf == SF_NO_SHELF)
      (void)give_up(c, job);
    else if (take(c, job, place))
      ejections -= c->victim_count > 0;
  }
  const bool accepts =
      best.missing > 0 ||
      (best.missing == 0 &&
       (c->needed_count > 0 && missing > 0 ? true : best.value >= temperature * log(uniform(c))));
  undo(c, accepts && !c->board.arena->failed ? best.steps : 0);
  if (seed >= 0 && c->jobs[seed].is_needed && best.missing <= 0) {
    c->jobs[seed].hardness++;
    c->missing += c->jobs[seed].waits_at >= 0;
  }
  c->board.work += 200;
  return !c->board.arena->failed;
}
