#include "solve/ties/compile.h"

#include "model/fit.h"
#include "model/limits.h"
#include "solve/core/lane_walk.h"
#include "solve/presolve/pools.h"
#include "solve/ties/bonuses.h"
#include "solve/ties/slots.h"

/* Until the pools are merged, an option's `start` is its pattern, and its `end` sets apart a pool
 * that has rules of its own. So pools merge exactly if they look alike as plain ones. */
typedef struct {
  const slotfit_model *model;
  const sf_worth *worth;
  sf_compiled *out;
  const int32_t *pools_before;
  sf_budget *budget;
  sf_arena *arena;
  sf_patterns patterns;      /* its arena serves the next two as well */
  const sf_choice **choices; /* of each member of the unit in hand, for the pool in hand */
  sf_wide *weights;          /* of each of its options */
  sf_bonus_list bonuses;
  int64_t option_room;
} compiler;

typedef struct {
  const int32_t *jobs;
  int32_t count, seats;
  bool has_one_time; /* on every machine */
  int32_t first_pattern, pattern;
  int64_t buffer; /* that `pattern` was made for; negative before the first */
} unit;

static bool has_one_time(const slotfit_model *model, const unit *u) {
  for (int32_t at = 0; at < u->count; at++) {
    const sf_choice *choices = model->choices + model->jobs[u->jobs[at]].first_choice;
    for (int32_t c = 1; c < model->jobs[u->jobs[at]].choice_count; c++)
      if (choices[c].start != choices[0].start ||
          model->rows[choices[c].row].end != model->rows[choices[0].row].end)
        return false;
  }
  return true;
}

/* Pools come in order, so each member's choice only moves on. */
static bool all_fit(compiler *c, const unit *u, int32_t machine) {
  for (int32_t at = 0; at < u->count; at++) {
    const sf_job *job = &c->model->jobs[u->jobs[at]];
    const sf_choice *end = c->model->choices + job->first_choice + job->choice_count;
    const sf_choice **choice = &c->choices[at];
    while (*choice < end && (*choice)->machines.first + (*choice)->machines.count <= machine)
      ++*choice;
    if (*choice == end || (*choice)->machines.first > machine ||
        sf_fit_in_kind(c->model, u->jobs[at], *choice, machine) != SF_FITS)
      return false;
  }
  return true;
}

static bool is_open_for(const sf_patterns *patterns, int32_t pattern, const sf_machine *machine) {
  sf_time_cursor cursor = {0};
  for (int32_t at = patterns->first[pattern];
       machine->window_count + machine->closure_count > 0 && at < patterns->first[pattern + 1];
       at++) {
    const sf_span span = patterns->meetings[at].span;
    /* A meeting of length zero may lie within the one before. */
    if (sf_fit_in_time(machine, span, span.start < span.end ? &cursor : &(sf_time_cursor){0}) !=
        SF_FITS)
      return false;
  }
  return true;
}

static bool has_own_rules(const sf_machine_rules *rules) {
  return rules->blocks.count > 0 || rules->limit_count > 0 || rules->start_place != SF_ANYWHERE ||
         rules->end_place != SF_ANYWHERE;
}

static void add_option(compiler *c, unit *u, int32_t job, int32_t pool) {
  const slotfit_model *model = c->model;
  sf_problem *problem = &c->out->problem;
  const int32_t machine = sf_member(&c->out->pools, pool, 0);
  if (!all_fit(c, u, machine))
    return;
  const int64_t buffer = model->machines[machine].buffer;
  if (!u->has_one_time || buffer != u->buffer)
    u->pattern =
        sf_add_pattern(&c->patterns, u->jobs, c->choices, u->count, buffer, u->first_pattern);
  u->buffer = buffer;
  if (u->pattern == SF_NO_PATTERN ||
      !is_open_for(&c->patterns, u->pattern, &model->machines[machine]))
    return;
  int64_t weight = 0;
  sf_wide earned = 0;
  for (int32_t at = 0; at < u->count; at++) {
    weight += c->choices[at]->weight;
    earned += sf_seat_worth(c->worth, u->jobs[at], c->choices[at], machine);
    if (u->seats == 1 && c->worth->units[SF_MOVES] > 0 &&
        sf_is_current(model, u->jobs[at], machine))
      earned += c->worth->units[SF_MOVES];
  }
  c->weights[problem->option_count - problem->first_option[job]] =
      sf_worth_of(c->worth, SF_WEIGHT, weight);
  problem->options[problem->option_count++] =
      (sf_option){job, pool, u->pattern,
                  has_own_rules(sf_rules_of_machine(model, machine)) ? pool + 1 : 0, earned};
}

static bool reserve_options(compiler *c, int64_t more) {
  sf_problem *problem = &c->out->problem;
  if (problem->option_count + more <= SF_MAX_OPTIONS)
    return SF_RESERVE(c->arena, problem->options, c->option_room, problem->option_count + more);
  sf_run_stop(c->budget->run, SF_ENDED_BY_MEMORY);
  return false;
}

/* Each seat has the same options, and the first has the weight. */
static bool add_seats(compiler *c, const unit *u, int32_t job) {
  sf_problem *problem = &c->out->problem;
  const int32_t count = problem->option_count - problem->first_option[job];
  if (!reserve_options(c, (int64_t)count * (u->seats - 1)))
    return false;
  sf_option *options = problem->options + problem->first_option[job];
  for (int32_t seat = 1; seat < u->seats; seat++) {
    problem->first_option[job + seat] = problem->option_count;
    for (int32_t o = 0; o < count; o++) {
      problem->options[problem->option_count] = options[o];
      problem->options[problem->option_count++].job = job + seat;
    }
  }
  problem->first_option[job + u->seats] = problem->option_count;
  sf_wide anywhere = 0;
  if (u->seats > 1 && count > 0) {
    const sf_range seats = {job, u->seats};
    sf_make_exclusive(&c->patterns, u->first_pattern);
    anywhere = sf_add_weight_bonuses(&c->bonuses, seats, options, c->weights, count);
    for (int32_t at = 0; c->worth->units[SF_MOVES] > 0 && at < u->count; at++)
      sf_add_home_bonus(&c->bonuses, seats, options, count, u->jobs[at]);
  }
  for (int32_t o = 0; o < count; o++)
    options[o].weight += u->seats > 1 ? anywhere : c->weights[o];
  return !c->arena->failed && !c->patterns.arena.failed;
}

static bool add_unit(compiler *c, int32_t job) {
  const slotfit_model *model = c->model;
  const sf_unit_seat *own = &c->out->units.jobs[job];
  unit u = {.jobs = c->out->units.members + own->members.first,
            .count = own->members.count,
            .seats = own->seats,
            .first_pattern = c->patterns.count,
            .buffer = -1};
  u.has_one_time = has_one_time(model, &u);
  for (int32_t at = 0; at < u.count; at++)
    c->choices[at] = model->choices + model->jobs[u.jobs[at]].first_choice;
  const sf_job *first = &model->jobs[u.jobs[0]];
  for (int32_t index = 0; own->is_sound && index < first->choice_count; index++) {
    const sf_range machines = model->choices[first->first_choice + index].machines;
    const int32_t from = c->pools_before[machines.first];
    const int32_t end = c->pools_before[machines.first + machines.count];
    if (!reserve_options(c, end - from) ||
        !sf_spend(c->budget, 15 * (int64_t)(end - from) * u.count))
      return false;
    for (int32_t pool = from; pool < end; pool++)
      add_option(c, &u, job, pool);
  }
  return add_seats(c, &u, job);
}

static bool add_party(compiler *c, sf_range party) {
  const sf_units *units = &c->out->units;
  sf_problem *problem = &c->out->problem;
  const int32_t bonuses = c->bonuses.count, end = party.first + party.count;
  bool required = sf_requires_all(c->worth->ranking->objectives), is_complete = true;
  for (int32_t j = party.first; j < end; j += units->jobs[j].seats) {
    if (!add_unit(c, j))
      return false;
    is_complete &= problem->first_option[j] < problem->first_option[j + 1];
    for (int32_t at = 0; at < units->jobs[j].members.count; at++)
      required |= c->model->jobs[units->members[units->jobs[j].members.first + at]].required;
  }
  if (!is_complete) {
    problem->option_count = problem->first_option[party.first];
    c->bonuses.count = bonuses;
  }
  for (int32_t j = party.first; j < end; j++) {
    problem->required[j] = required;
    problem->first_option[j + 1] = SF_MIN(problem->first_option[j + 1], problem->option_count);
  }
  c->out->ties.rules |= party.count > 1 ? SF_RULE_PARTIES : 0U;
  return true;
}

static bool attach_patterns(compiler *c) {
  sf_problem *problem = &c->out->problem;
  sf_ties *ties = &c->out->ties;
  int32_t *pattern_of = SF_NEW_RAW(c->arena, int32_t, problem->option_count);
  ties->pattern_of = pattern_of;
  if (!pattern_of || !sf_make_slots(&c->patterns, c->arena, c->budget, ties))
    return false;
  for (int32_t o = 0; o < problem->option_count; o++) {
    sf_option *option = &problem->options[o];
    pattern_of[o] = option->start;
    const sf_claims claims = sf_claims_of(ties, o);
    option->start = claims.first < claims.end ? claims.first->first : 0;
    option->end = claims.first < claims.end ? claims.end[-1].end : 0;
  }
  problem->horizon = ties->shared_slots + c->patterns.private_slots;
  return !(ties->rules & SF_LANE_RULES) || sf_make_visits(&c->patterns, c->arena, ties);
}

/* Only pools with options are listed; those without may have been merged. */
static bool list_blocks(compiler *c) {
  const sf_problem *problem = &c->out->problem;
  sf_ties *ties = &c->out->ties;
  int32_t *first = SF_NEW(c->arena, int32_t, problem->pool_count + 1);
  int64_t room = problem->pool_count;
  int32_t *blocked = SF_NEW_RAW(c->arena, int32_t, room);
  bool *is_offered = SF_NEW(c->arena, bool, problem->pool_count);
  if (c->arena->failed)
    return false;
  for (int32_t o = 0; c->model->rules & SF_HAS_BLOCKS && o < problem->option_count; o++)
    is_offered[problem->options[o].pool] = true;
  for (int32_t pool = 0, count = 0; pool < problem->pool_count; first[++pool] = count) {
    const sf_machine_set set = sf_rules_of_pool(ties, pool)->blocks;
    for (int32_t at = 0; is_offered[pool] && at < set.count; at++) {
      const sf_range range = set.ranges[at];
      c->arena->failed |= count > INT32_MAX - range.count;
      if (c->arena->failed || !SF_RESERVE(c->arena, blocked, room, count + range.count))
        return false;
      for (int32_t machine = range.first; machine < range.first + range.count; machine++)
        if (ties->pools->pool_of[machine] != pool && is_offered[ties->pools->pool_of[machine]])
          blocked[count++] = ties->pools->pool_of[machine];
    }
  }
  ties->first_blocked = first;
  ties->blocked = blocked;
  ties->rules |= first[problem->pool_count] > 0 ? SF_RULE_BLOCKS : 0U;
  return true;
}

static sf_ties start_ties(const sf_worth *worth, const sf_compiled *compiled) {
  const uint32_t stated = worth->model->rules;
  const int64_t *divisors = worth->ranking->divisors;
  return (sf_ties){.rules = SF_RULE_TIES | (stated & SF_HAS_TRAVEL ? SF_RULE_TRAVEL : 0U) |
                            (stated & SF_HAS_LIMITS ? SF_RULE_LIMITS : 0U) |
                            (worth->units[SF_BALANCE] > 0 ? SF_RULE_BALANCE : 0U),
                   .pools = &compiled->pools,
                   .base = sf_starting_worth(worth),
                   .party = compiled->units.party,
                   .model = worth->model,
                   .travel = {divisors[SF_TRAVEL], worth->units[SF_TRAVEL]},
                   .balance = {divisors[SF_BALANCE], worth->units[SF_BALANCE]}};
}

bool sf_compile_ties(const sf_worth *worth, sf_budget *budget, sf_arena *arena,
                     sf_compiled *compiled) {
  const slotfit_model *model = worth->model;
  const sf_distinctions apart = {.homes = worth->units[SF_MOVES] > 0,
                                 .names = sf_weights_follow_names(worth)};
  *compiled = (sf_compiled){0};
  if (!sf_find_units(model, arena, &compiled->units))
    return false;
  compiler c = {.model = model,
                .worth = worth,
                .out = compiled,
                .pools_before =
                    sf_start_problem(worth, apart, compiled->units.count, arena, compiled),
                .budget = budget,
                .arena = arena,
                .patterns = {.model = model, .arena = sf_budget_arena(budget)},
                .bonuses = {.worth = worth, .pools = &compiled->pools, .arena = arena}};
  c.choices = SF_NEW_RAW(&c.patterns.arena, const sf_choice *, model->job_count);
  c.weights = SF_NEW_RAW(&c.patterns.arena, sf_wide, compiled->pools.count);
  compiled->ties = start_ties(worth, compiled);
  bool done = c.pools_before && !c.patterns.arena.failed && reserve_options(&c, 1);
  for (int32_t j = 0; done && j < compiled->units.count; j += compiled->units.party[j].count)
    done = add_party(&c, compiled->units.party[j]);
  done = done && (c.bonuses.count > 0 || sf_merge_alike(worth, arena, compiled)) &&
         attach_patterns(&c) && list_blocks(&c);
  /* A count too large for an index is no refusal of memory, but must end the run like one. */
  if (!done && (arena->failed || c.patterns.arena.failed) && sf_run_poll(budget->run))
    sf_run_stop(budget->run, SF_ENDED_BY_MEMORY);
  sf_arena_free(&c.patterns.arena);
  compiled->ties.bonuses = c.bonuses.items;
  compiled->ties.bonus_count = c.bonuses.count;
  compiled->ties.rules |= c.bonuses.count > 0 ? SF_RULE_BONUSES : 0U;
  compiled->problem.ties = &compiled->ties;
  return done;
}
