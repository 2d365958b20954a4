#include "solve/travel/bank_rows.h"

#include "solve/limits/loads.h"
#include "solve/travel/flow_rows.h"
#include "solve/travel/time_space.h"

/* In the program's arena. A task is a column. */
struct sf_bank_routes {
  sf_network network;
  int32_t *column_of_arc;
};

static int32_t visit_count(const sf_formulation *f, int32_t column) {
  const sf_option_visits visits = sf_visits_made_by(f->problem->ties, f->option_of[column]);
  return (int32_t)(visits.end - visits.first);
}

static int32_t list_stops(const void *context, int32_t bank, sf_stop *stops) {
  const sf_formulation *f = context;
  const sf_range columns = f->banks[bank].columns;
  int32_t count = 0;
  for (int32_t column = columns.first; column < columns.first + columns.count; column++) {
    const sf_option_visits visits = sf_visits_made_by(f->problem->ties, f->option_of[column]);
    for (const sf_visit *visit = visits.first; visit < visits.end; visit++)
      stops[count++] = (sf_stop){visit, column, visit->order};
  }
  return count;
}

static bool build_network(sf_formulation *f, sf_budget *budget, sf_arena *scratch,
                          sf_network *network) {
  sf_source *sources = SF_NEW_RAW(scratch, sf_source, f->bank_count);
  sf_network_request request = {f->problem->ties, sources, f->bank_count, 0, list_stops, f};
  for (int32_t at = 0; sources && at < f->bank_count; at++) {
    const sf_bank *bank = &f->banks[at];
    int64_t stops = 0;
    for (int32_t column = 0; column < bank->columns.count; column++)
      stops += visit_count(f, bank->columns.first + column);
    sources[at] = (sf_source){bank->pool, bank->first_copy, bank->copies};
    request.most_stops = SF_MAX(request.most_stops, stops);
  }
  return sources && sf_build_network(&request, &f->program.arena, budget, network);
}

/* A job with a visit that no lane reaches cannot be placed. `missing` is zeroed. */
static void add_columns(sf_formulation *f, const sf_network *network, int32_t *column_of_arc,
                        int32_t *missing) {
  int64_t machines = 0;
  for (int32_t bank = 0; bank < f->bank_count; bank++)
    machines += f->banks[bank].copies;
  for (int32_t node = network->node_count - 1; node > SF_SINK; node--)
    for (int32_t at = network->first_arc[node]; at < network->first_arc[node + 1]; at++) {
      const sf_arc *arc = &network->arcs[at];
      const int32_t used =
          arc->task == SF_HIRE ? f->banks[node - sf_first_source(network)].used : SF_NO_COLUMN;
      const sf_wide cost = arc->task == SF_TRIP ? arc->amount * f->problem->ties->travel.unit : 0;
      if (arc->task >= 0)
        missing[arc->task]--;
      column_of_arc[at] = arc->task >= 0 ? arc->task
                          : used != SF_NO_COLUMN
                              ? used
                              : sf_program_add_column(&f->program, (sf_variable){.objective = -cost,
                                                                                 .upper = machines,
                                                                                 .implied = true});
    }
  for (int32_t column = 0; column < f->placements; column++)
    if (missing[column] + visit_count(f, column) > 0)
      f->program.columns[column].upper = 0;
}

bool sf_add_travel_rows(sf_formulation *formulation, sf_budget *budget) {
  sf_arena *arena = &formulation->program.arena, scratch = sf_budget_arena(budget);
  struct sf_bank_routes *routes = formulation->routes = SF_NEW(arena, struct sf_bank_routes, 1);
  int32_t *missing = SF_NEW(&scratch, int32_t, formulation->placements);
  const bool built =
      routes && missing && build_network(formulation, budget, &scratch, &routes->network) &&
      (routes->column_of_arc = SF_NEW_RAW(arena, int32_t, routes->network.arc_count));
  if (built)
    add_columns(formulation, &routes->network, routes->column_of_arc, missing);
  sf_arena_free(&scratch);
  return built && sf_add_flow_rows(&formulation->program, &routes->network, routes->column_of_arc);
}

bool sf_follow_routes(const sf_formulation *formulation, const int64_t *solution, int32_t *plan) {
  const sf_problem *problem = formulation->problem;
  const struct sf_bank_routes *routes = formulation->routes;
  sf_arena arena = {.memory = formulation->program.arena.memory};
  int32_t *flow = SF_NEW_RAW(&arena, int32_t, routes->network.arc_count);
  int32_t *machines = SF_NEW_RAW(&arena, int32_t, formulation->placements);
  for (int32_t arc = 0; flow && arc < routes->network.arc_count; arc++)
    flow[arc] = (int32_t)solution[routes->column_of_arc[arc]];
  const bool made = !arena.failed &&
                    sf_trace_lanes(&routes->network, problem->ties->pools, flow, &arena, machines);
  for (int32_t column = 0; made && column < formulation->placements; column++)
    if (solution[column]) {
      const int32_t job = problem->options[formulation->option_of[column]].job;
      plan[job] = formulation->option_of[column];
      plan[problem->job_count + job] = machines[column];
    }
  sf_arena_free(&arena);
  return made;
}
