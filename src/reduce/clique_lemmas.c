/* A clique is held as the position of its vertex of each colour, or 0. */
#include "reduce/clique.h"

#include "base/error.h"

#include <stdlib.h>

static int compare_numbers(const void *left, const void *right) {
  return *(const int32_t *)left - *(const int32_t *)right;
}

static slotfit_code verify(const sf_coloured_graph *coloured, const int32_t *clique,
                           const char *subject, slotfit_error *error) {
  for (int32_t colour = 1; colour <= coloured->k; colour++) {
    if (clique[colour] == 0)
      return sf_fail(error, SLOTFIT_ERROR_REJECTED,
                     "%.500s is no clique: it has no vertex of colour %d", subject, colour);
    for (int32_t other = 1; other < colour; other++) {
      const int32_t a = coloured->vertex_at[clique[other]], b = coloured->vertex_at[clique[colour]];
      if (!sf_graph_joins(&coloured->graph, a, b))
        return sf_fail(error, SLOTFIT_ERROR_REJECTED,
                       "%.500s is no clique: vertices %d and %d are not adjacent", subject, a + 1,
                       b + 1);
    }
  }
  return SLOTFIT_OK;
}

static slotfit_code read_clique(const sf_coloured_graph *coloured, const slotfit_source *witness,
                                sf_arena *arena, int32_t *clique, slotfit_error *error) {
  const int32_t vertices = coloured->graph.vertex_count;
  sf_number_list list;
  SF_TRY(sf_number_list_read(witness, "a vertex", 1, vertices, arena, &list, error));
  if (list.count != coloured->k)
    return sf_fail(error, SLOTFIT_ERROR_REJECTED, "%.500s lists %d vertices, but k is %d",
                   list.file, list.count, coloured->k);
  for (int32_t index = 0; index < list.count; index++) {
    const int32_t position = coloured->copied ? index * vertices + list.numbers[index]
                                              : coloured->position_of[list.numbers[index] - 1];
    clique[coloured->colour_at[position]] = position;
  }
  return verify(coloured, clique, list.file, error);
}

/* Lemma 1. */
static slotfit_code schedule_clique(const slotfit_reduction *reduction,
                                    const slotfit_source *witness, sf_arena *arena,
                                    int32_t *schedule, slotfit_error *error) {
  const sf_coloured_graph *coloured = reduction->source;
  const int32_t validation = reduction->machine_count - 1;
  int32_t *clique = SF_NEW(arena, int32_t, coloured->k + 1);
  if (!clique)
    return sf_fail_memory(error);
  SF_TRY(read_clique(coloured, witness, arena, clique, error));
  for (int32_t position = 1; position <= coloured->n; position++) {
    const int32_t own = coloured->colour_at[position];
    const bool chosen = clique[own] == position;
    for (int32_t other = 1; other <= coloured->k; other++)
      if (chosen == (other == own))
        schedule[sf_vertex_job(coloured, position, other)] = validation;
      else if (chosen)
        schedule[sf_vertex_job(coloured, position, other)] =
            schedule[sf_combination_job(coloured, position, other)] = sf_edge_machine(own, other);
  }
  for (int32_t index = 0; index < coloured->edge_count; index++) {
    const sf_edge edge = coloured->edges[index];
    const int32_t low = coloured->colour_at[edge.low], high = coloured->colour_at[edge.high];
    if (clique[low] == edge.low && clique[high] == edge.high)
      schedule[sf_edge_job(coloured, index)] = sf_edge_machine(low, high);
  }
  return SLOTFIT_OK;
}

/* Lemma 2: the clique is the vertices whose job of their own colour is placed. */
static slotfit_code lift_clique(const slotfit_reduction *reduction, const int32_t *schedule,
                                sf_arena *arena, sf_output *witness, slotfit_error *error) {
  const sf_coloured_graph *coloured = reduction->source;
  int32_t *clique = SF_NEW(arena, int32_t, coloured->k + 1);
  if (!clique)
    return sf_fail_memory(error);
  for (int32_t position = coloured->n; position >= 1; position--) {
    const int32_t own = coloured->colour_at[position];
    if (schedule[sf_vertex_job(coloured, position, own)] != SLOTFIT_NO_MACHINE)
      clique[own] = position;
  }
  SF_TRY(verify(coloured, clique, "the schedule reaches the target, but what it selects", error));
  for (int32_t colour = 1; colour <= coloured->k; colour++)
    clique[colour] = coloured->vertex_at[clique[colour]] + 1;
  qsort(clique + 1, (size_t)coloured->k, sizeof *clique, compare_numbers);
  for (int32_t index = 1; index <= coloured->k; index++) {
    sf_put_integer(witness, clique[index]);
    sf_put_char(witness, index < coloured->k ? ' ' : '\n');
  }
  return SLOTFIT_OK;
}

const sf_lemmas sf_clique_lemmas = {schedule_clique, lift_clique};
