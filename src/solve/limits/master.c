#include "solve/limits/master.h"

#include "solve/core/tied_plans.h"

#include <string.h>

/* In the relaxation only the rows bound a column, or their duals would not price it. */
enum { LOOSE_UPPER = 1000 };

static void add_lone_column(sf_master *m, int32_t row, sf_wide objective, int64_t coefficient) {
  const int32_t column = sf_program_add_column(
      &m->program, (sf_variable){.objective = objective, .upper = LOOSE_UPPER});
  sf_program_add_term(&m->program, row, (sf_term){column, coefficient});
}

/* Without travel a duty can drop any job, so a job may be covered twice if it hands its weight
 * back. That changes no optimum, but bounds the duals, which then settle far sooner. */
static void add_surpluses(sf_master *m) {
  const sf_problem *problem = m->problem;
  for (int32_t j = 0; j < problem->job_count && !(problem->ties->rules & SF_RULE_TRAVEL); j++)
    add_lone_column(m, j, -sf_best_weight(problem, j), -1);
}

/* A column counts the jobs of these rows that are placed, or the copies in use. */
static void add_counter(sf_master *m, sf_range rows, int64_t most, int32_t priority) {
  const int32_t column =
      sf_program_add_column(&m->program, (sf_variable){.upper = most, .priority = priority});
  for (int32_t row = rows.first; row < rows.first + rows.count; row++)
    sf_program_add_term(&m->program, row, (sf_term){column, -1});
}

/* A party needs a counter. The integer program has one for every job and pool that is free to vary,
 * since branching on those splits the plans far more evenly than branching on a duty. */
static void add_rows(sf_master *m, bool is_integer) {
  const sf_problem *problem = m->problem;
  for (int32_t j = 0; j < problem->job_count; j++) {
    const sf_range party = problem->ties->party[j];
    const bool is_counted = !problem->required[j] && (is_integer || party.count > 1);
    sf_program_add_row(&m->program, NULL, 0,
                       problem->required[j] ? 1
                       : is_counted         ? 0
                                            : SF_NO_LOWER,
                       !is_counted);
    if (is_counted && j + 1 == party.first + party.count)
      add_counter(m, party, 1, 1);
  }
  for (int32_t pool = 0; pool < problem->pool_count; pool++) {
    sf_program_add_row(&m->program, NULL, 0, is_integer ? 0 : SF_NO_LOWER,
                       is_integer ? 0 : problem->copies[pool]);
    if (is_integer)
      add_counter(m, (sf_range){problem->job_count + pool, 1}, problem->copies[pool], 2);
  }
}

bool sf_master_open(sf_master *m, const sf_problem *problem, sf_wide penalty, sf_budget *budget) {
  *m = (sf_master){problem, {.arena = sf_budget_arena(budget)}, .duties.arena = &m->program.arena};
  sf_program *program = &m->program;
  add_rows(m, penalty == 0);
  m->artificials.first = program->column_count;
  for (int32_t j = 0; j < problem->job_count && penalty > 0; j++)
    if (problem->required[j] || problem->ties->party[j].count > 1)
      add_lone_column(m, j, -penalty, 1);
  m->artificials.count = program->column_count - m->artificials.first;
  if (penalty > 0)
    add_surpluses(m);
  m->first_duty = program->column_count;
  budget->spent += 100 * (int64_t)program->row_count;
  if (sf_program_failed(program) || penalty == 0)
    return !sf_program_failed(program);
  m->simplex = sf_simplex_new(program, budget);
  for (int32_t row = 0; m->simplex && row < program->row_count; row++)
    sf_simplex_hold(m->simplex, row, true);
  return m->simplex != NULL;
}

void sf_master_close(sf_master *m) {
  sf_simplex_free(m->simplex);
  sf_arena_free(&m->program.arena);
  *m = (sf_master){0};
}

static sf_wide value_of(const sf_problem *problem, const sf_duties *duties, int32_t index) {
  const sf_ties *ties = problem->ties;
  const sf_duty duty = duties->items[index];
  sf_wide value = -sf_cost_of_copy(problem, duty.pool);
  sf_lane_walk walk = {.ties = ties, .pool = duty.pool};
  for (int64_t at = duty.first; at < duty.first + duty.count; at++) {
    value += problem->options[duties->options[at]].weight;
    if (ties->travel.unit > 0)
      (void)sf_walk_on(&walk, sf_visits_made_by(ties, duties->options[at]).first);
  }
  return value - sf_charge(ties->travel, sf_walk_home(&walk));
}

static double price_of(const sf_problem *problem, const sf_duties *duties, int32_t index,
                       const double *duals) {
  const sf_duty duty = duties->items[index];
  double price = duals[problem->job_count + duty.pool];
  for (int64_t at = duty.first; at < duty.first + duty.count; at++)
    price += duals[problem->options[duties->options[at]].job];
  return price;
}

double sf_duty_profit(const sf_problem *problem, const sf_duties *duties, int32_t index,
                      const double *duals) {
  return sf_to_double(value_of(problem, duties, index)) - price_of(problem, duties, index, duals);
}

/* For the latest duty. */
static bool add_column(sf_master *m) {
  const sf_duty duty = m->duties.items[m->duties.count - 1];
  const int32_t column = sf_program_add_column(
      &m->program, (sf_variable){.objective = value_of(m->problem, &m->duties, m->duties.count - 1),
                                 .upper = m->simplex ? LOOSE_UPPER : 1});
  for (int64_t at = duty.first; at < duty.first + duty.count; at++)
    sf_program_add_term(&m->program, m->problem->options[m->duties.options[at]].job,
                        (sf_term){column, 1});
  return sf_program_add_term(&m->program, m->problem->job_count + duty.pool, (sf_term){column, 1});
}

bool sf_master_add(sf_master *m, const sf_duties *duties, int32_t index) {
  const sf_duty duty = duties->items[index];
  int32_t *options = sf_duties_add(&m->duties, duty.pool, duty.count);
  if (options)
    memcpy(options, duties->options + duty.first, (size_t)duty.count * sizeof *options);
  return options && add_column(m);
}

bool sf_master_add_plan(sf_master *m, const int32_t *plan, sf_budget *budget) {
  const sf_problem *problem = m->problem;
  sf_keyed *order = SF_NEW_RAW(&m->program.arena, sf_keyed, 2 * (int64_t)problem->job_count);
  int32_t count = 0;
  if (!order)
    return false;
  for (int32_t j = 0; j < problem->job_count; j++)
    if (plan[j] != SF_LEFT_OUT)
      order[count++] = (sf_keyed){((int64_t)plan[problem->job_count + j] << 32) +
                                      sf_visits_made_by(problem->ties, plan[j]).first->order,
                                  plan[j]};
  sf_sort_keyed(order, order + count, count);
  bool done = true;
  for (int32_t first = 0, end = 0; done && first < count; first = end) {
    while (end < count && order[end].key >> 32 == order[first].key >> 32)
      end++;
    int32_t *options =
        sf_duties_add(&m->duties, problem->options[order[first].item].pool, end - first);
    for (int32_t at = first; options && at < end; at++)
      options[at - first] = order[at].item;
    done = options && add_column(m);
  }
  sf_arena_release(&m->program.arena, order);
  budget->spent += 100 * (int64_t)problem->job_count;
  return done;
}

bool sf_master_renew(sf_master *to, sf_master *from, sf_wide penalty, int32_t count,
                     const double *duals, int64_t *lower, sf_budget *budget) {
  const int32_t columns = from->program.column_count, rows = from->program.row_count;
  const int32_t total = from->duties.count, first = from->first_duty;
  uint8_t *basis = SF_NEW_RAW(&from->program.arena, uint8_t, (int64_t)columns + rows);
  sf_keyed *order = SF_NEW_RAW(&from->program.arena, sf_keyed, 2 * (int64_t)total);
  bool *stays = SF_NEW(&from->program.arena, bool, total);
  if (!sf_master_open(to, from->problem, penalty, budget) || from->program.arena.failed)
    return false;
  sf_simplex_save_basis(from->simplex, basis);
  for (int32_t at = 0; at < total; at++)
    order[at] = (sf_keyed){sf_key_of(price_of(from->problem, &from->duties, at, duals) -
                                     sf_to_double(from->program.columns[first + at].objective)),
                           at};
  sf_sort_keyed(order, order + total, total);
  for (int32_t at = 0; at < SF_MIN(count, total); at++)
    stays[order[at].item] = true;
  for (int32_t column = first; column < columns; column++)
    if (stays[column - first] || basis[column] == SF_BASIC || lower[column] > 0) {
      basis[to->program.column_count] = basis[column];
      lower[to->program.column_count] = lower[column];
      if (!sf_master_add(to, &from->duties, column - first))
        return false;
    }
  memmove(basis + to->program.column_count, basis + columns, (size_t)rows);
  sf_simplex_load_basis(to->simplex, basis, rows);
  budget->spent += 30 * from->duties.option_count;
  return true;
}

bool sf_master_plan(const sf_master *m, const int64_t *solution, int32_t *plan, sf_budget *budget) {
  const sf_problem *problem = m->problem;
  sf_arena arena = sf_budget_arena(budget);
  int32_t *used = SF_NEW(&arena, int32_t, problem->pool_count);
  const bool done = used != NULL;
  for (int32_t at = 0; at < sf_plan_size(problem); at++)
    plan[at] = SF_LEFT_OUT;
  for (int32_t index = 0; done && index < m->duties.count; index++) {
    const sf_duty duty = m->duties.items[index];
    if (solution[m->first_duty + index] == 0 || used[duty.pool] == problem->copies[duty.pool])
      continue;
    const int32_t machine = sf_member(problem->ties->pools, duty.pool, used[duty.pool]++);
    for (int64_t at = duty.first; at < duty.first + duty.count; at++) {
      const int32_t option = m->duties.options[at], job = problem->options[option].job;
      if (plan[job] == SF_LEFT_OUT) {
        plan[job] = option;
        plan[problem->job_count + job] = machine;
      }
    }
  }
  sf_arena_free(&arena);
  return done && sf_repair_plan(problem, plan, budget);
}
