#include "solve/travel/core_search.h"

#include "solve/travel/flow_rows.h"
#include "solve/travel/lane_crossover.h"

#include <math.h>

/* A loss that about `arcs` arcs stay within, found by counting them in grades. */
static sf_wide loss_of_rank(const sf_path_pricing *pricing, double arcs) {
  enum { STEPS = 8, GRADES = 128 * STEPS };
  const sf_network *network = pricing->network;
  int32_t counts[GRADES] = {0}, grade = 0;
  for (int32_t node = 1; node < network->node_count; node++)
    for (int32_t arc = network->first_arc[node]; arc < network->first_arc[node + 1]; arc++)
      counts[(int32_t)(STEPS * log2f((float)sf_to_double(sf_loss_of(pricing, node, arc) + 1)))]++;
  while (grade < 124 * STEPS && (arcs -= counts[grade]) > 0)
    grade++;
  return (sf_wide)exp2((grade + 1.0) / STEPS);
}

static bool choose_arcs(sf_core_search *core, sf_wide wanted, double arcs, sf_budget *budget) {
  const sf_routing *routing = core->routing;
  sf_arena scratch = sf_budget_arena(budget);
  sf_path_pricing pricing = sf_path_pricing_new(routing, &routing->network, &scratch);
  bool chosen = !scratch.failed && sf_price_paths(&pricing, routing->prices, budget) &&
                sf_find_losses(&pricing, budget) &&
                sf_spend_through(budget, 10 * (int64_t)routing->network.arc_count);
  if (chosen) {
    const sf_wide affordable = loss_of_rank(&pricing, arcs);
    const sf_wide most = SF_MIN(affordable, pricing.total - sf_scaled(routing, wanted));
    core->outside = (pricing.total - most - 1) >> routing->shift;
    chosen = sf_keep_cheap_arcs(&pricing, most, &core->program.arena, budget, &core->network);
  }
  sf_arena_free(&scratch);
  return chosen;
}

/* A task's row chooses one of its stops, or pays its price for leaving it undone. */
static void add_task_rows(sf_core_search *core, const sf_wide *prices) {
  const sf_routing *routing = core->routing;
  sf_program *program = &core->program;
  for (int32_t task = 0; task < routing->task_count; task++) {
    const sf_variable undone = {
        .objective = -(prices[task] >> routing->shift), .upper = 1, .priority = 1};
    const bool is_optional = !routing->required[task];
    const int32_t column = is_optional ? sf_program_add_column(program, undone) : 0;
    if (column >= 0)
      sf_program_add_row(program, &(sf_term){column, 1}, is_optional, 1, 1);
  }
  for (int32_t arc = 0; arc < core->network.arc_count; arc++)
    if (core->network.arcs[arc].task >= 0)
      sf_program_add_term(program, core->network.arcs[arc].task, (sf_term){arc, 1});
}

/* The objective is the reduced cost at whole prices. That changes it only by a constant, and lets
 * the dual simplex method start near the end. */
static bool formulate(sf_core_search *core, sf_budget *budget) {
  const sf_routing *routing = core->routing;
  const sf_network *network = &core->network;
  sf_program *program = &core->program;
  sf_wide *prices = SF_NEW_RAW(&program->arena, sf_wide, routing->task_count);
  sf_path_pricing pricing = sf_path_pricing_new(routing, network, &program->arena);
  core->flow = SF_NEW_RAW(&program->arena, int32_t, network->arc_count);
  core->plan = sf_plan_new(routing->problem, &program->arena);
  if (program->arena.failed)
    return false;
  for (int32_t task = 0; task < routing->task_count; task++)
    prices[task] =
        sf_scaled(routing, (routing->prices[task] + sf_scaled(routing, 1) / 2) >> routing->shift);
  if (!sf_price_paths(&pricing, prices, budget))
    return false;
  core->offset = sf_priced_bound(&pricing);
  int64_t machines = 0;
  for (int32_t at = 0; at < network->source_count; at++)
    machines += network->sources[at].copies;
  for (int32_t node = 1; node < network->node_count; node++)
    for (int32_t arc = network->first_arc[node]; arc < network->first_arc[node + 1]; arc++) {
      const int32_t task = network->arcs[arc].task;
      core->flow[arc] = sf_program_add_column(
          program,
          (sf_variable){.objective = -(sf_reduced_cost(&pricing, node, arc) >> routing->shift),
                        .upper = task >= 0 ? 1 : machines,
                        .priority = task == SF_HIRE ? 2 : 0,
                        .implied = task == SF_TRIP});
    }
  add_task_rows(core, prices);
  budget->spent += 100 * (int64_t)network->arc_count;
  return sf_add_flow_rows(program, network, core->flow);
}

bool sf_core_open(sf_core_search *core, const sf_routing *routing, sf_wide wanted, double arcs,
                  sf_budget *budget) {
  *core = (sf_core_search){
      .program.arena = sf_budget_arena(budget), .routing = routing, .offered = SF_MIP_NONE};
  return choose_arcs(core, wanted, arcs, budget) && formulate(core, budget) &&
         (core->mip = sf_mip_new(&core->program, NULL, budget)) != NULL;
}

bool sf_core_advance(sf_core_search *core, sf_incumbent *incumbent, int64_t work,
                     sf_budget *budget) {
  sf_mip_want(core->mip, sf_wanted(incumbent) - core->offset);
  sf_budget share = sf_budget_share(budget, work);
  const bool finished = sf_mip_advance(core->mip, &share);
  budget->spent += share.spent;
  const sf_mip_status status = sf_mip_report(core->mip);
  if (status.solution && status.value > core->offered) {
    core->offered = status.value;
    for (int32_t arc = 0; arc < core->network.arc_count; arc++)
      core->flow[arc] = (int32_t)status.solution[arc];
    if (!sf_plan_of_flow(core->routing, &core->network, core->flow, core->plan, budget))
      return false;
    sf_cross_lanes(core->routing, core->plan, incumbent, budget);
  }
  sf_offer_bound(incumbent,
                 SF_MAX(SF_MAX(status.bound + core->offset, core->outside), incumbent->value));
  return finished;
}

void sf_core_close(void *state) {
  sf_core_search *core = state;
  sf_mip_free(core->mip);
  sf_arena_free(&core->program.arena);
  *core = (sf_core_search){0};
}
