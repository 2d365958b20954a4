/* Times one round of the multiplier kernel on each vector path, on a generated `prop` table of 1000
 * jobs and 48 machines. Prints a line `PATH NANOSECONDS` for each path that this processor has. */
#include "solve/lagrangian/kernels/soft.h"
#include "solve/lagrangian/smoothing.h"
#include "solve/presolve/compile.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROUNDS = 100, REPEATS = 9 };

static bool append(void *stream, const char *bytes, size_t size) {
  return fwrite(bytes, 1, size, stream) == size;
}

static slotfit_model *generate_model(void) {
  char *text = NULL;
  size_t size = 0;
  FILE *stream = open_memstream(&text, &size);
  if (!stream)
    return NULL;
  const slotfit_code code =
      slotfit_generate("prop", 1000, 48, 1, (slotfit_sink){append, stream}, NULL);
  slotfit_model *model = NULL;
  if (fclose(stream) == 0 && code == SLOTFIT_OK)
    slotfit_model_read(&(slotfit_source){"prop", text, size, true}, NULL, NULL, NULL, &model, NULL);
  free(text);
  return model;
}

/* The least of several timings, since noise only ever adds. */
static double time_round(const sf_multipliers *multipliers, const sf_kernel *kernel,
                         sf_arena *arena) {
  sf_soft soft;
  if (!sf_soft_build(multipliers, ldexp(0.02 * multipliers->typical, multipliers->shift),
                     kernel->lanes, arena, &soft))
    return NAN;
  double least = INFINITY;
  for (int repeat = 0; repeat < REPEATS; repeat++) {
    const double started = sf_now();
    for (int round = 0; round < ROUNDS; round++)
      kernel->round(&soft, (sf_soft_round){.temperature = 1, .momentum = 0.85F, .step = 0.35F});
    least = fmin(least, sf_now() - started);
  }
  return 1e9 * least / ROUNDS;
}

int main(void) {
  slotfit_model *model = generate_model();
  sf_run run;
  sf_run_start(&run, sf_options_or_defaults(NULL));
  sf_budget budget = {.run = &run, .limit = INT64_MAX};
  sf_arena arena = {0};
  sf_ranking ranking;
  sf_compiled compiled;
  sf_tracks tracks;
  sf_multipliers multipliers;
  const bool ready =
      model &&
      sf_rank_objectives(model, (sf_objectives){{SF_WEIGHT}, 1}, &ranking, NULL) == SLOTFIT_OK &&
      sf_compile((sf_worth[]){sf_worth_in_stage(model, &ranking, 1)}, &budget, &arena, &compiled) &&
      sf_tracks_build(&compiled.problem, &arena, &tracks) &&
      sf_multipliers_new(&tracks, &arena, &multipliers);
  if (ready) {
    sf_multipliers_guess(&multipliers);
    sf_multipliers_evaluate(&multipliers);
    const char *const names[] = {[SF_SIMD_SCALAR] = "scalar", [SF_SIMD_AVX2] = "avx2"};
    for (sf_simd simd = SF_SIMD_SCALAR; simd <= SF_SIMD_AVX2; simd++)
      if (sf_simd_available(simd))
        printf("%s %.0f\n", names[simd],
               time_round(&multipliers, sf_kernel_for(simd, compiled.problem.pool_count), &arena));
  }
  sf_arena_free(&arena);
  slotfit_model_free(model);
  return ready ? EXIT_SUCCESS : EXIT_FAILURE;
}
