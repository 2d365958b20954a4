#include "solve/ties/formulation.h"

#include "solve/limits/loads.h"
#include "solve/limits/rows.h"
#include "solve/ties/alike.h"
#include "solve/ties/claim_tracks.h"
#include "solve/ties/copies.h"
#include "solve/travel/bank_rows.h"
#include "solve/travel/time_space.h"

typedef struct {
  int32_t options, copies; /* the copies that a wanted plan could use */
  bool is_split;           /* into a bank for each */
  double slots;            /* that its options claim, and other terms */
} pool_shape;

/* Runs that are counted can be coloured, and a flow of single visits falls into paths. */
static bool needs_a_name(const sf_ties *ties, int32_t option) {
  const int32_t pattern = ties->pattern_of[option];
  return (ties->rules & SF_RULE_SERIES &&
          ties->first_run[pattern + 1] - ties->first_run[pattern] > 1) ||
         (ties->rules & SF_RULE_TRAVEL &&
          ties->first_visit[pattern + 1] - ties->first_visit[pattern] > 1);
}

static pool_shape *measure_pools(const sf_problem *problem, sf_wide wanted, sf_arena *arena) {
  const sf_ties *ties = problem->ties;
  pool_shape *shapes = SF_NEW(arena, pool_shape, problem->pool_count);
  const int32_t *affordable = sf_affordable_copies(problem, wanted, arena);
  if (!shapes || !affordable)
    return NULL;
  for (int32_t o = 0; o < problem->option_count; o++) {
    pool_shape *shape = &shapes[problem->options[o].pool];
    const sf_claims claims = sf_claims_of(ties, o);
    shape->options++;
    shape->slots += sf_limit_terms(problem, o);
    shape->is_split |= needs_a_name(ties, o);
    if (ties->rules & SF_RULE_TRAVEL)
      shape->slots += 2 * (double)sf_arcs_of_option(ties, o);
    else
      for (const sf_slot_run *run = claims.first; run < claims.end; run++)
        shape->slots += run->end - run->first;
  }
  for (int32_t pool = 0; pool < problem->pool_count; pool++) {
    pool_shape *shape = &shapes[pool];
    shape->copies = SF_MIN(affordable[pool], shape->options);
    shape->is_split |=
        ties->rules & SF_RULE_BALANCE || sf_rules_of_pool(ties, pool)->limit_count > 0;
  }
  return shapes;
}

static int32_t banks_of(const pool_shape *shape) {
  return shape->is_split ? shape->copies : shape->copies > 0;
}

double sf_formulation_size(const sf_problem *problem, sf_wide wanted, sf_budget *budget) {
  sf_arena arena = sf_budget_arena(budget);
  const pool_shape *shapes = measure_pools(problem, wanted, &arena);
  double size = 0;
  for (int32_t pool = 0; shapes && pool < problem->pool_count; pool++)
    size += banks_of(&shapes[pool]) * (shapes[pool].slots + shapes[pool].options);
  sf_arena_free(&arena);
  return size;
}

/* Copies can be numbered by their first jobs, so copy k needs no column for the first k jobs. */
static bool add_banks(sf_formulation *f, const pool_shape *shapes) {
  const sf_problem *problem = f->problem;
  sf_arena *arena = &f->program.arena;
  int64_t banks = 0, columns = 0;
  for (int32_t pool = 0; pool < problem->pool_count; pool++) {
    banks += banks_of(&shapes[pool]);
    columns += (int64_t)banks_of(&shapes[pool]) * shapes[pool].options;
  }
  int32_t *first = NULL;
  const int32_t *sorted = sf_list_by_pool(problem, arena, &first);
  f->banks = SF_NEW_RAW(arena, sf_bank, banks);
  f->first_bank = SF_NEW(arena, int32_t, problem->pool_count + 1);
  f->option_of = SF_NEW_RAW(arena, int32_t, columns);
  f->bank_of = SF_NEW_RAW(arena, int32_t, columns);
  f->terms = SF_NEW_RAW(arena, sf_term, columns + 2);
  for (int32_t pool = 0; pool < problem->pool_count && !sf_program_failed(&f->program); pool++) {
    const pool_shape *shape = &shapes[pool];
    for (int32_t copy = 0; copy < banks_of(shape); copy++, f->bank_count++) {
      sf_bank *bank = &f->banks[f->bank_count];
      *bank = (sf_bank){
          pool, copy, shape->is_split ? 1 : shape->copies, {f->placements, 0}, SF_NO_COLUMN};
      for (int32_t at = first[pool] + copy; at < first[pool + 1]; at++) {
        const sf_option *option = &problem->options[sorted[at]];
        if (f->alike[option->job] == 0)
          continue;
        f->option_of[f->placements] = sorted[at];
        f->bank_of[f->placements++] = f->bank_count;
        bank->columns.count++;
        sf_program_add_column(&f->program,
                              (sf_variable){.objective = option->weight,
                                            .upper = SF_MIN(f->alike[option->job], bank->copies)});
      }
    }
    f->first_bank[pool + 1] = f->bank_count;
  }
  return !sf_program_failed(&f->program);
}

/* What the jobs of a party weigh beyond those that stand for them. */
static sf_wide weight_of_followers(const sf_formulation *f, sf_range party) {
  const sf_option *options = f->problem->options;
  const int32_t *first = f->problem->first_option;
  sf_wide weight = 0;
  for (int32_t j = party.first, leader = j; j < party.first + party.count; j++) {
    leader = f->alike[j] > 0 ? j : leader;
    weight += leader < j ? options[first[j]].weight - options[first[leader]].weight : 0;
  }
  return weight;
}

/* Row j is that of job j. */
static void add_job_rows(sf_formulation *f) {
  const sf_problem *problem = f->problem;
  sf_program *program = &f->program;
  for (int32_t j = 0, placed = SF_NO_COLUMN; j < problem->job_count; j++) {
    const sf_range party = problem->ties->party[j];
    if (party.count == 1) {
      sf_program_add_row(program, NULL, 0, problem->required[j] ? 1 : SF_NO_LOWER, 1);
      continue;
    }
    if (j == party.first)
      placed =
          sf_program_add_column(program, (sf_variable){.objective = weight_of_followers(f, party),
                                                       .lower = problem->required[j],
                                                       .upper = 1,
                                                       .priority = 1});
    if (placed >= 0)
      sf_program_add_row(program, &(sf_term){placed, -f->alike[j]}, 1, 0, 0);
  }
  for (int32_t column = 0; column < f->placements; column++)
    sf_program_add_term(program, problem->options[f->option_of[column]].job, (sf_term){column, 1});
}

static void add_costs(sf_formulation *f) {
  for (sf_bank *bank = f->banks; f->problem->costs && bank < f->banks + f->bank_count; bank++) {
    bank->used = sf_program_add_column(
        &f->program, (sf_variable){.objective = -sf_cost_of_copy(f->problem, bank->pool),
                                   .upper = bank->copies,
                                   .priority = 2});
    if (bank->first_copy > 0 && bank->used >= 0)
      sf_program_add_row(&f->program, (sf_term[]){{bank->used, 1}, {bank[-1].used, -1}}, 2,
                         SF_NO_LOWER, 0);
  }
}

/* Appends the job's columns in the bonus's pools to the terms. */
static int32_t list_allowed(sf_formulation *f, const sf_bonus *bonus, int32_t job, int32_t count) {
  const sf_term *own = sf_program_terms(&f->program, job);
  for (int32_t at = 0; at < f->program.rows[job].count; at++)
    if (own[at].column < f->placements &&
        sf_bonus_allows(bonus, f->banks[f->bank_of[own[at].column]].pool))
      f->terms[count++] = own[at];
  return count;
}

static void add_bonus(sf_formulation *f, const sf_bonus *bonus) {
  sf_program *program = &f->program;
  const int32_t earned =
      sf_program_add_column(program, (sf_variable){.objective = bonus->amount, .upper = 1});
  f->terms[0] = (sf_term){earned, -1};
  int32_t count = 1;
  for (int32_t j = 0; j < bonus->jobs.count && !sf_program_failed(program); j++) {
    count = list_allowed(f, bonus, bonus->jobs.first + j, bonus->amount > 0 ? 1 : count);
    if (bonus->amount > 0)
      sf_program_add_row(program, f->terms, count, 0, SF_NO_UPPER);
  }
  if (bonus->amount < 0 && !sf_program_failed(program))
    sf_program_add_row(program, f->terms, count, SF_NO_LOWER, bonus->jobs.count - 1);
}

bool sf_formulate(const sf_problem *problem, sf_wide wanted, sf_budget *budget,
                  sf_formulation *formulation) {
  *formulation = (sf_formulation){.problem = problem, .program.arena = sf_budget_arena(budget)};
  sf_program *program = &formulation->program;
  const pool_shape *shapes = measure_pools(problem, wanted, &program->arena);
  formulation->alike = sf_count_alike(problem, &program->arena);
  if (program->arena.failed || !add_banks(formulation, shapes))
    return false;
  add_job_rows(formulation);
  add_costs(formulation);
  if (sf_program_failed(program) || !sf_add_claim_rows(formulation, budget))
    return false;
  if (!sf_add_limit_rows(formulation, budget))
    return false;
  if (problem->ties->rules & SF_RULE_TRAVEL && !sf_add_travel_rows(formulation, budget))
    return false;
  for (int32_t b = 0; b < problem->ties->bonus_count; b++)
    add_bonus(formulation, &problem->ties->bonuses[b]);
  budget->spent += 20 * program->term_count;
  return !sf_program_failed(program);
}

void sf_options_of_solution(const sf_formulation *formulation, const int64_t *solution,
                            int32_t *plan) {
  const sf_problem *problem = formulation->problem;
  const int32_t count = problem->job_count;
  for (int32_t at = 0; at < 2 * count; at++)
    plan[at] = SF_LEFT_OUT;
  for (int32_t column = 0; column < formulation->placements; column++) {
    const sf_bank *bank = &formulation->banks[formulation->bank_of[column]];
    const int32_t option = formulation->option_of[column], leader = problem->options[option].job;
    for (int32_t j = leader, left = (int32_t)solution[column]; left > 0; j++)
      if (plan[j] == SF_LEFT_OUT) {
        plan[j] = problem->first_option[j] + option - problem->first_option[leader];
        if (bank->copies == 1)
          plan[count + j] = sf_member(problem->ties->pools, bank->pool, bank->first_copy);
        left--;
      }
  }
}

bool sf_plan_of_solution(const sf_formulation *formulation, const int64_t *solution,
                         int32_t *plan) {
  sf_options_of_solution(formulation, solution, plan);
  return formulation->routes
             ? sf_follow_routes(formulation, solution, plan)
             : sf_name_copies(formulation->problem, plan, formulation->program.arena.memory);
}
