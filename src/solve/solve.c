/* The plan of a solve. The objectives are optimised in stages: the first, then the first two, and
 * so on. Each stage compiles the model, starts from the schedule so far, and leaves the rest to the
 * portfolio, where presolve and every other technique is an engine (portfolio/registry.h). */
#include "solve/solve.h"

#include "solve/explain/certify.h"
#include "solve/portfolio/portfolio.h"
#include "solve/progress.h"
#include "solve/stage.h"

static void optimise(sf_solver *solver, sf_stage *stage) {
  sf_search *search = stage->search;
  if (solver->stage == 1 && solver->result->certificate.prices)
    sf_certify(&stage->worth, &stage->compiled, &search->incumbent, &solver->budget,
               &solver->result->certificate);
  do {
    sf_report_progress(solver, &search->incumbent, stage->compiled.offset);
    if ((double)solver->budget.spent >= solver->budget.run->parameters.thread_work)
      sf_claim_resources(&solver->budget);
  } while (!sf_stage_is_over(solver, stage) && search->advance(search, &solver->budget));
}

void sf_solve(sf_solver *solver) {
  do {
    sf_stage stage;
    solver->stage++;
    if (sf_stage_open(solver, &stage))
      optimise(solver, &stage);
    sf_stage_close(solver, &stage);
  } while (solver->stage < solver->ranking.objectives.count && solver->value >= 0 &&
           !solver->result->has_target && sf_may_continue(&solver->budget));
}
