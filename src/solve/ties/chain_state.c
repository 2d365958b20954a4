#include "solve/ties/chain_state.h"

#include <math.h>
#include <stdlib.h>

/* The most that the crowding of a pool adds to a loss, in typical losses. */
static const double CROWDING = 0.01;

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

bool sf_chains_start(sf_chains *c, const sf_problem *problem, uint64_t seed, sf_arena *arena) {
  const int32_t count = problem->job_count;
  *c = (sf_chains){.random = {seed},
                   .jobs = SF_NEW(arena, sf_chained_job, count),
                   .ranked = SF_NEW_RAW(arena, sf_ranked_option, problem->option_count),
                   .crowding = SF_NEW(arena, float, problem->pool_count),
                   .allowance = INT64_MAX,
                   .waiting = SF_NEW_RAW(arena, int32_t, count),
                   .queue = SF_NEW_RAW(arena, int32_t, count),
                   .victims = SF_NEW_RAW(arena, int32_t, count)};
  if (arena->failed || !sf_board_start(&c->board, problem, false, arena))
    return false;
  for (int32_t j = 0; j < count; j++)
    c->jobs[j].hardness = 1;
  measure(c);
  return true;
}

static int by_loss(const void *one, const void *other) {
  const sf_ranked_option *a = one, *b = other;
  return a->loss != b->loss ? (a->loss > b->loss) - (a->loss < b->loss) : a->option - b->option;
}

void sf_chains_rank(sf_chains *c, int32_t job) {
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

bool sf_chains_load(sf_chains *c, const int32_t *plan, bool keeps_all) {
  const sf_problem *problem = c->board.problem;
  if (!sf_board_load(&c->board, plan))
    return false;
  c->missing = c->needed_count = c->optional_count = 0;
  for (int32_t j = 0; j < problem->job_count; j++) {
    sf_chained_job *own = &c->jobs[j];
    own->is_needed = problem->required[j] || (keeps_all && plan[j] != SF_LEFT_OUT);
    own->waits_at = -1;
    for (int32_t at = problem->first_option[j]; own->is_ranked && at < problem->first_option[j + 1];
         at++)
      own->loss = c->ranked[at].option == plan[j] ? c->ranked[at].loss : own->loss;
    if (problem->ties->party[j].first == j && has_options(problem, j))
      note_party(c, j);
  }
  c->board.work += problem->option_count;
  return true;
}

bool sf_chains_move(sf_chains *c, int32_t job, sf_ranked_option to, int32_t shelf) {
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

void sf_chains_undo(sf_chains *c, int32_t kept) {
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

bool sf_chains_leave_out(sf_chains *c, int32_t job) {
  const sf_range party = c->board.problem->ties->party[job];
  for (int32_t j = party.first; j < party.first + party.count; j++)
    if (c->board.option[j] != SF_LEFT_OUT && !sf_chains_move(c, j, SF_NOWHERE, SF_NO_SHELF))
      return false;
  return true;
}

void sf_chains_clear(sf_chains *c, int32_t shelf) {
  for (int32_t j = 0; j < c->board.problem->job_count; j++)
    if (c->board.shelf[j] == shelf)
      (void)sf_chains_leave_out(c, j);
}
