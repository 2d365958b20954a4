/* Construction 2: from satisfiability to unrelated machines without weights, with Lemmas 3 and 4.
 *
 * The machines are one to select each variable, then r - 1 for each clause of r literals, then one
 * to validate each variable. The jobs come in the order of their deadlines: a dummy for each
 * machine, the negated literals, each variable's "false", the other literals, each "true". */
#include "base/error.h"
#include "read/dimacs.h"
#include "reduce/reduction.h"

#include <stdlib.h>

typedef struct {
  sf_formula formula;
  int32_t *first_selector; /* machine of each clause; the last entry is the first that validates */
  int32_t *literal_jobs;
  int32_t dummies, first_false, first_true;
} layout;

static int32_t validator(const layout *plan, int32_t variable) {
  return plan->first_selector[plan->formula.clause_count] + variable;
}

static void offer(slotfit_reduction *reduction, int32_t first, int32_t count, int64_t duration) {
  sf_add_offer(reduction, (sf_offer){{first, count}, duration, 1});
}

/* Gives the job's deadline, which is its position. */
static int32_t add_next_job(slotfit_reduction *reduction, const char *name) {
  const int32_t deadline = reduction->job_count + 1;
  sf_add_job(reduction, name, deadline, 1);
  return deadline;
}

static void add_machines(slotfit_reduction *reduction, const layout *plan) {
  const sf_formula *formula = &plan->formula;
  for (int32_t variable = 1; variable <= formula->variable_count; variable++)
    sf_add_machine(reduction, sf_make_name(reduction, "select_x%d", variable));
  for (int32_t clause = 0; clause < formula->clause_count; clause++)
    for (int32_t copy = 1; copy <= plan->first_selector[clause + 1] - plan->first_selector[clause];
         copy++)
      sf_add_machine(reduction, sf_make_name(reduction, "select_clause%d_%d", clause + 1, copy));
  for (int32_t variable = 1; variable <= formula->variable_count; variable++)
    sf_add_machine(reduction, sf_make_name(reduction, "validate_x%d", variable));
  if (formula->variable_count == 0)
    sf_add_machine(reduction, "spare"); /* a table needs a machine */
}

/* An empty clause gets one job that clashes with the dummies everywhere. */
static void add_literal_jobs(slotfit_reduction *reduction, layout *plan, bool negated) {
  const sf_formula *formula = &plan->formula;
  for (int32_t clause = 0; clause < formula->clause_count; clause++) {
    const int32_t *first = &formula->first_literal[clause];
    const int32_t *selectors = &plan->first_selector[clause];
    if (negated && first[0] == first[1])
      add_next_job(reduction, sf_make_name(reduction, "clause%d_empty", clause + 1));
    for (int32_t at = first[0]; at < first[1]; at++) {
      const int32_t variable = abs(formula->literals[at]);
      if ((formula->literals[at] < 0) != negated)
        continue;
      plan->literal_jobs[at] = reduction->job_count;
      const int32_t deadline =
          add_next_job(reduction, sf_make_name(reduction, "clause%d_%d_%sx%d", clause + 1,
                                               at - first[0] + 1, negated ? "not_" : "", variable));
      offer(reduction, selectors[0], selectors[1] - selectors[0], deadline - plan->dummies);
      offer(reduction, validator(plan, variable - 1), 1, 1);
    }
  }
}

static void add_variable_jobs(slotfit_reduction *reduction, layout *plan, bool value) {
  *(value ? &plan->first_true : &plan->first_false) = reduction->job_count;
  for (int32_t variable = 0; variable < plan->formula.variable_count; variable++) {
    const int32_t deadline = add_next_job(
        reduction, sf_make_name(reduction, "x%d_%s", variable + 1, value ? "true" : "false"));
    offer(reduction, variable, 1, deadline - plan->dummies);
    offer(reduction, validator(plan, variable), 1,
          deadline - (value ? plan->first_false + variable : plan->dummies));
  }
}

/* The first literal of the clause that holds, or -1. `values` is indexed by variable from 1. */
static int32_t true_literal(const sf_formula *formula, int32_t clause, const bool *values) {
  for (int32_t at = formula->first_literal[clause]; at < formula->first_literal[clause + 1]; at++)
    if (values[abs(formula->literals[at])] == (formula->literals[at] > 0))
      return at;
  return -1;
}

static slotfit_code verify(const sf_formula *formula, const bool *values, const char *subject,
                           slotfit_error *error) {
  for (int32_t clause = 0; clause < formula->clause_count; clause++)
    if (true_literal(formula, clause, values) < 0)
      return sf_fail(error, SLOTFIT_ERROR_REJECTED, "%.500s does not satisfy clause %d", subject,
                     clause + 1);
  return SLOTFIT_OK;
}

/* A variable that is not listed is false. */
static slotfit_code read_assignment(const sf_formula *formula, const slotfit_source *witness,
                                    sf_arena *arena, bool *values, slotfit_error *error) {
  sf_number_list list;
  SF_TRY(sf_number_list_read(witness, "a literal", -formula->variable_count,
                             formula->variable_count, arena, &list, error));
  for (int32_t index = 0; index < list.count; index++)
    values[abs(list.numbers[index])] |= list.numbers[index] > 0;
  for (int32_t index = 0; index < list.count; index++)
    if (list.numbers[index] < 0 && values[-list.numbers[index]])
      return sf_fail(error, SLOTFIT_ERROR_REJECTED, "%.500s makes variable %d both true and false",
                     list.file, -list.numbers[index]);
  return verify(formula, values, list.file, error);
}

static slotfit_code schedule_assignment(const slotfit_reduction *reduction,
                                        const slotfit_source *witness, sf_arena *arena,
                                        int32_t *schedule, slotfit_error *error) {
  const layout *plan = reduction->source;
  const sf_formula *formula = &plan->formula;
  bool *values = SF_NEW(arena, bool, formula->variable_count + 1);
  if (!values)
    return sf_fail_memory(error);
  SF_TRY(read_assignment(formula, witness, arena, values, error));
  for (int32_t dummy = 0; dummy < plan->dummies; dummy++)
    schedule[dummy] = dummy;
  for (int32_t variable = 0; variable < formula->variable_count; variable++) {
    const bool value = values[variable + 1];
    schedule[(value ? plan->first_true : plan->first_false) + variable] = variable;
    schedule[(value ? plan->first_false : plan->first_true) + variable] = validator(plan, variable);
  }
  for (int32_t clause = 0; clause < formula->clause_count; clause++) {
    const int32_t shown = true_literal(formula, clause, values);
    int32_t selector = plan->first_selector[clause];
    for (int32_t at = formula->first_literal[clause]; at < formula->first_literal[clause + 1]; at++)
      schedule[plan->literal_jobs[at]] =
          at == shown ? validator(plan, abs(formula->literals[at]) - 1) : selector++;
  }
  return SLOTFIT_OK;
}

static slotfit_code lift_assignment(const slotfit_reduction *reduction, const int32_t *schedule,
                                    sf_arena *arena, sf_output *witness, slotfit_error *error) {
  const layout *plan = reduction->source;
  const int32_t variables = plan->formula.variable_count;
  bool *values = SF_NEW(arena, bool, variables + 1);
  if (!values)
    return sf_fail_memory(error);
  for (int32_t variable = 0; variable < variables; variable++)
    values[variable + 1] = schedule[plan->first_true + variable] == variable;
  SF_TRY(verify(&plan->formula, values, "the assignment that the schedule selects", error));
  sf_put(witness, "v");
  for (int32_t variable = 1; variable <= variables; variable++)
    sf_put_format(witness, " %d", values[variable] ? variable : -variable);
  sf_put(witness, " 0\n");
  return SLOTFIT_OK;
}

static const sf_lemmas LEMMAS = {schedule_assignment, lift_assignment};

static slotfit_code lay_out(layout *plan, sf_arena *arena, slotfit_error *error) {
  const sf_formula *formula = &plan->formula;
  plan->first_selector = SF_NEW_RAW(arena, int32_t, formula->clause_count + 1);
  plan->literal_jobs = SF_NEW_RAW(arena, int32_t, formula->first_literal[formula->clause_count]);
  if (arena->failed)
    return sf_fail_memory(error);
  int64_t jobs = 2 * (int64_t)formula->variable_count;
  plan->first_selector[0] = formula->variable_count;
  for (int32_t clause = 0; clause < formula->clause_count; clause++) {
    const int32_t size =
        SF_MAX(1, formula->first_literal[clause + 1] - formula->first_literal[clause]);
    plan->first_selector[clause + 1] = plan->first_selector[clause] + size - 1;
    jobs += size;
  }
  plan->dummies = SF_MAX(1, validator(plan, formula->variable_count));
  jobs += plan->dummies;
  return sf_check_dense_size(formula->file, jobs, plan->dummies, 1, jobs, error);
}

static slotfit_code construct(slotfit_reduction *reduction, const slotfit_source *source,
                              slotfit_error *error) {
  layout *plan = SF_NEW(&reduction->arena, layout, 1);
  if (!plan)
    return sf_fail_memory(error);
  SF_TRY(sf_formula_read(source, &reduction->arena, &plan->formula, error));
  SF_TRY(lay_out(plan, &reduction->arena, error));
  add_machines(reduction, plan);
  for (int32_t dummy = 1; dummy <= plan->dummies; dummy++)
    add_next_job(reduction, sf_make_name(reduction, "dummy%d", dummy));
  add_literal_jobs(reduction, plan, true);
  add_variable_jobs(reduction, plan, false);
  add_literal_jobs(reduction, plan, false);
  add_variable_jobs(reduction, plan, true);
  reduction->unrelated = true;
  reduction->target.units = reduction->job_count;
  reduction->lemmas = &LEMMAS;
  reduction->source = plan;
  return SLOTFIT_OK;
}

slotfit_code slotfit_reduce_sat(const slotfit_source *formula, slotfit_reduction **out,
                                slotfit_error *error) {
  slotfit_reduction *reduction = sf_reduction_new();
  return sf_reduction_finish(
      reduction, reduction ? construct(reduction, formula, error) : SLOTFIT_OK, out, error);
}
