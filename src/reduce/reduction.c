#include "reduce/reduction.h"

#include "base/error.h"
#include "model/limits.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

slotfit_reduction *sf_reduction_new(void) {
  sf_arena arena = {0};
  slotfit_reduction *reduction = SF_NEW(&arena, slotfit_reduction, 1);
  if (reduction)
    reduction->arena = arena;
  return reduction;
}

void slotfit_reduction_free(slotfit_reduction *reduction) {
  if (!reduction)
    return;
  sf_arena arena = reduction->arena;
  sf_arena_free(&arena);
}

slotfit_code sf_reduction_finish(slotfit_reduction *reduction, slotfit_code code,
                                 slotfit_reduction **out, slotfit_error *error) {
  if (code == SLOTFIT_OK && (!reduction || reduction->arena.failed))
    code = sf_fail_memory(error);
  if (code != SLOTFIT_OK)
    slotfit_reduction_free(reduction);
  *out = code == SLOTFIT_OK ? reduction : NULL;
  return code;
}

int32_t slotfit_reduction_job_count(const slotfit_reduction *reduction) {
  return reduction->job_count;
}

int32_t slotfit_reduction_machine_count(const slotfit_reduction *reduction) {
  return reduction->machine_count;
}

slotfit_decimal slotfit_reduction_target(const slotfit_reduction *reduction) {
  return reduction->target;
}

slotfit_code sf_check_dense_size(const char *file, int64_t jobs, int64_t machines,
                                 int64_t columns_for_each, int64_t largest_number,
                                 slotfit_error *error) {
  enum { OTHER_COLUMNS = 16 }; /* as many numbers as would fill the id, deadline and weight */
  int64_t cell_bytes = 1;
  for (; largest_number > 0; largest_number /= 10)
    cell_bytes++;
  const int64_t columns = machines * columns_for_each + OTHER_COLUMNS;
  const sf_wide cells = (sf_wide)jobs * columns;
  if (jobs <= SF_MAX_ROWS && columns <= SF_MAX_COLUMNS && cells <= SF_MAX_CELLS &&
      cells * cell_bytes <= SF_MAX_FILE_BYTES)
    return SLOTFIT_OK;
  return sf_fail(error, SLOTFIT_ERROR_INPUT,
                 "%.500s: the reduced table would be too large: %" PRId64 " jobs by %" PRId64
                 " machines, where a table may have %d cells and %d MiB; use a smaller instance",
                 file, jobs, machines, SF_MAX_CELLS, (int)(SF_MAX_FILE_BYTES >> 20));
}

const char *sf_make_name(slotfit_reduction *reduction, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = vsnprintf(NULL, 0, format, arguments);
  va_end(arguments);
  char *name = reduction->arena.failed ? NULL : SF_NEW_RAW(&reduction->arena, char, length + 1);
  if (!name)
    return "";
  va_start(arguments, format);
  (void)vsnprintf(name, (size_t)length + 1, format, arguments);
  va_end(arguments);
  return name;
}

void sf_add_machine(slotfit_reduction *reduction, const char *name) {
  if (!reduction->arena.failed &&
      SF_RESERVE(&reduction->arena, reduction->machine_names, reduction->machine_capacity,
                 reduction->machine_count + 1))
    reduction->machine_names[reduction->machine_count++] = name;
}

void sf_add_job(slotfit_reduction *reduction, const char *name, int64_t deadline, int64_t weight) {
  if (!reduction->arena.failed && SF_RESERVE(&reduction->arena, reduction->jobs,
                                             reduction->job_capacity, reduction->job_count + 1))
    reduction->jobs[reduction->job_count++] =
        (sf_made_job){name, deadline, weight, reduction->offer_count, false};
}

void sf_add_offer(slotfit_reduction *reduction, sf_offer offer) {
  if (reduction->arena.failed || offer.machines.count <= 0)
    return;
  if (reduction->offer_count > reduction->jobs[reduction->job_count - 1].first_offer) {
    sf_offer *last = &reduction->offers[reduction->offer_count - 1];
    if (last->machines.first + last->machines.count == offer.machines.first &&
        last->duration == offer.duration && last->weight == offer.weight) {
      last->machines.count += offer.machines.count;
      return;
    }
  }
  if (SF_RESERVE(&reduction->arena, reduction->offers, reduction->offer_capacity,
                 reduction->offer_count + 1))
    reduction->offers[reduction->offer_count++] = offer;
}

bool sf_find_offer(const slotfit_reduction *reduction, int32_t job, int32_t machine,
                   sf_offer *offer) {
  const sf_made_job *made = &reduction->jobs[job];
  for (int32_t low = made->first_offer, high = sf_offers_end(reduction, job); low < high;) {
    const int32_t middle = low + (high - low) / 2;
    *offer = reduction->offers[middle];
    if (sf_range_holds(offer->machines, machine))
      return true;
    if (machine < offer->machines.first)
      high = middle;
    else
      low = middle + 1;
  }
  *offer = (sf_offer){{machine, 1}, made->deadline, made->weight};
  return reduction->unrelated;
}
