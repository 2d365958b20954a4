/* From a witness to a schedule and back. Neither way is taken on trust: the schedule is checked
 * against the instance and its target here, and the witness by the construction's own lemmas. */
#include "base/error.h"
#include "base/names.h"
#include "base/sort.h"
#include "base/text.h"
#include "read/table.h"
#include "reduce/reduction.h"

#include <inttypes.h>
#include <string.h>

static slotfit_code verify_schedule(const slotfit_reduction *reduction, const int32_t *schedule,
                                    const char *subject, sf_arena *arena, slotfit_error *error) {
  sf_keyed *order = SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)reduction->job_count);
  const sf_made_job **last = SF_NEW(arena, const sf_made_job *, reduction->machine_count);
  if (arena->failed)
    return sf_fail_memory(error);
  for (int32_t job = 0; job < reduction->job_count; job++)
    order[job] = (sf_keyed){reduction->jobs[job].deadline, job};
  sf_sort_keyed(order, order + reduction->job_count, reduction->job_count);
  int64_t weight = 0;
  for (int32_t rank = 0; rank < reduction->job_count; rank++) {
    const int32_t job = order[rank].item, machine = schedule[job];
    const sf_made_job *made = &reduction->jobs[job];
    sf_offer offer;
    if (machine == SLOTFIT_NO_MACHINE)
      continue;
    if (!sf_find_offer(reduction, job, machine, &offer))
      return sf_fail(error, SLOTFIT_ERROR_REJECTED, "%.500s is not feasible: %s may not run on %s",
                     subject, made->name, reduction->machine_names[machine]);
    weight += offer.weight;
    if (offer.duration == 0)
      continue;
    if (last[machine] && last[machine]->deadline > made->deadline - offer.duration)
      return sf_fail(error, SLOTFIT_ERROR_REJECTED, "%.500s is not feasible: %s overlaps %s on %s",
                     subject, made->name, last[machine]->name, reduction->machine_names[machine]);
    last[machine] = made;
  }
  if (weight < reduction->target.units)
    return sf_fail(error, SLOTFIT_ERROR_REJECTED,
                   "%.500s weighs %" PRId64 ", short of the target %" PRId64
                   ", so it proves nothing",
                   subject, weight, reduction->target.units);
  return SLOTFIT_OK;
}

static slotfit_code index_names(const slotfit_reduction *reduction, sf_names *jobs,
                                sf_names *machines, slotfit_error *error) {
  for (int32_t job = 0; job < reduction->job_count; job++) {
    const char *name = reduction->jobs[job].name;
    if (!sf_names_intern(jobs, name, strlen(name), job))
      return sf_fail_memory(error);
  }
  for (int32_t machine = 0; machine < reduction->machine_count; machine++) {
    const char *name = reduction->machine_names[machine];
    if (!sf_names_intern(machines, name, strlen(name), machine))
      return sf_fail_memory(error);
  }
  return SLOTFIT_OK;
}

static slotfit_code look_up(const sf_table *table, int32_t row, int32_t column,
                            const sf_names *names, int32_t *found, slotfit_error *error) {
  const char *name = sf_table_cell(table, row, column);
  *found = sf_names_find(names, name, strlen(name));
  if (*found != SF_NO_NAME)
    return SLOTFIT_OK;
  return SF_FAIL_CELL(error, table, row, column,
                      "'%s' is not in the reduced instance; give the same input and flags as to "
                      "'slotfit reduce'",
                      SF_EXCERPT(name));
}

/* The times follow from the machines, so only the ids and machines are read. */
static slotfit_code read_schedule(const slotfit_reduction *reduction, const slotfit_source *source,
                                  sf_arena *arena, int32_t *schedule, slotfit_error *error) {
  static const char *const known[] = {"id", "machine", NULL};
  sf_names jobs = {.arena = arena, .folded = true}, machines = jobs;
  sf_table table;
  int32_t id_column = 0, machine_column = 0;
  SF_TRY(sf_table_read(source, NULL, known, arena, &table, error));
  SF_TRY(sf_table_require(&table, "id", &id_column, error));
  SF_TRY(sf_table_require(&table, "machine", &machine_column, error));
  SF_TRY(index_names(reduction, &jobs, &machines, error));
  for (int32_t row = 0; row < table.row_count; row++) {
    int32_t job = 0;
    SF_TRY(look_up(&table, row, id_column, &jobs, &job, error));
    if (*sf_table_cell(&table, row, machine_column) == '\0')
      continue;
    if (schedule[job] != SLOTFIT_NO_MACHINE)
      return sf_fail(error, SLOTFIT_ERROR_REJECTED,
                     "%.500s is not feasible: line %d places %s a second time", table.text.name,
                     sf_table_line(&table, row), reduction->jobs[job].name);
    SF_TRY(look_up(&table, row, machine_column, &machines, &schedule[job], error));
  }
  return SLOTFIT_OK;
}

typedef slotfit_code direction(const slotfit_reduction *reduction, const slotfit_source *source,
                               sf_arena *arena, int32_t *schedule, sf_output *output,
                               slotfit_error *error);

static slotfit_code forwards(const slotfit_reduction *reduction, const slotfit_source *witness,
                             sf_arena *arena, int32_t *schedule, sf_output *output,
                             slotfit_error *error) {
  SF_TRY(reduction->lemmas->witness(reduction, witness, arena, schedule, error));
  SF_TRY(verify_schedule(reduction, schedule, "the lemma's schedule", arena, error));
  sf_put_schedule(reduction, schedule, output);
  return SLOTFIT_OK;
}

static slotfit_code backwards(const slotfit_reduction *reduction, const slotfit_source *source,
                              sf_arena *arena, int32_t *schedule, sf_output *output,
                              slotfit_error *error) {
  SF_TRY(read_schedule(reduction, source, arena, schedule, error));
  SF_TRY(verify_schedule(reduction, schedule, "the schedule", arena, error));
  return reduction->lemmas->lift(reduction, schedule, arena, output, error);
}

static slotfit_code translate(const slotfit_reduction *reduction, direction *way,
                              const slotfit_source *source, slotfit_sink sink,
                              slotfit_error *error) {
  if (!reduction->lemmas)
    return sf_fail(error, SLOTFIT_ERROR_USAGE,
                   "only the reductions from a graph or a formula have witnesses");
  sf_arena arena = {0};
  int32_t *schedule = SF_NEW_RAW(&arena, int32_t, reduction->job_count);
  if (!schedule)
    return sf_fail_memory(error);
  for (int32_t job = 0; job < reduction->job_count; job++)
    schedule[job] = SLOTFIT_NO_MACHINE;
  sf_output output;
  sf_output_start(&output, sink);
  const slotfit_code code = way(reduction, source, &arena, schedule, &output, error);
  sf_arena_free(&arena);
  return code == SLOTFIT_OK ? sf_output_finish(&output, error) : code;
}

slotfit_code slotfit_reduction_witness(const slotfit_reduction *reduction,
                                       const slotfit_source *witness, slotfit_sink schedule,
                                       slotfit_error *error) {
  return translate(reduction, forwards, witness, schedule, error);
}

slotfit_code slotfit_reduction_lift(const slotfit_reduction *reduction,
                                    const slotfit_source *schedule, slotfit_sink witness,
                                    slotfit_error *error) {
  return translate(reduction, backwards, schedule, witness, error);
}
