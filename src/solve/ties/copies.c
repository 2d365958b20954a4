#include "solve/ties/copies.h"

#include "solve/core/colouring.h"

bool sf_name_copies(const sf_problem *problem, int32_t *plan, sf_memory *memory) {
  const int32_t count = problem->job_count;
  sf_arena arena = {.memory = memory};
  int32_t *claiming = SF_NEW_RAW(&arena, int32_t, count), *copy = SF_NEW(&arena, int32_t, count);
  bool named = !arena.failed, any = false;
  for (int32_t j = 0; named && j < count; j++) {
    const bool claims = plan[j] != SF_LEFT_OUT && plan[count + j] == SLOTFIT_NO_MACHINE &&
                        problem->options[plan[j]].start < problem->options[plan[j]].end;
    claiming[j] = claims ? plan[j] : SF_LEFT_OUT;
    any |= claims;
  }
  named = named && (!any || sf_colour(problem, claiming, memory, copy));
  for (int32_t j = 0; named && j < count; j++)
    if (plan[j] != SF_LEFT_OUT && plan[count + j] == SLOTFIT_NO_MACHINE)
      plan[count + j] = sf_member(problem->ties->pools, problem->options[plan[j]].pool, copy[j]);
  sf_arena_free(&arena);
  return named;
}
