#include "solve/ties/loosen.h"

#include "model/limits.h"

/* A job whose options differ in their patterns keeps only the first run of each. */
static int32_t count_pieces(const sf_problem *problem, int32_t job) {
  const int32_t first = problem->first_option[job], end = problem->first_option[job + 1];
  for (int32_t o = first; o < end; o++)
    if (problem->ties->pattern_of[o] != problem->ties->pattern_of[first])
      return 1;
  const sf_claims claims = first < end ? sf_claims_of(problem->ties, first) : (sf_claims){0};
  return claims.first == claims.end ? 1 : (int32_t)(claims.end - claims.first);
}

/* Only a job's first piece keeps the differences between its weights. It has none above 0, or if it
 * is required none below. Gives what was taken off. */
static sf_wide add_pieces(const sf_problem *original, int32_t job, sf_problem *plain) {
  const int32_t first = original->first_option[job], end = original->first_option[job + 1];
  sf_wide level = first < end ? original->options[first].weight : 0;
  for (int32_t o = first; o < end; o++)
    if ((original->options[o].weight < level) == original->required[job])
      level = original->options[o].weight;
  for (int32_t piece = 0, count = count_pieces(original, job); piece < count; piece++) {
    for (int32_t o = first; o < end; o++) {
      const sf_claims claims = sf_claims_of(original->ties, o);
      const bool is_empty = claims.first == claims.end;
      plain->horizon += is_empty;
      const sf_slot_run run =
          is_empty ? (sf_slot_run){plain->horizon - 1, plain->horizon} : claims.first[piece];
      plain->options[plain->option_count++] =
          (sf_option){plain->job_count, original->options[o].pool, run.first, run.end,
                      piece == 0 ? original->options[o].weight - level : 0};
    }
    plain->required[plain->job_count++] = original->required[job];
    plain->first_option[plain->job_count] = plain->option_count;
  }
  return level;
}

static int32_t length_of(const sf_problem *plain, int32_t job) {
  const sf_option *option = &plain->options[plain->first_option[job]];
  return option->end - option->start;
}

/* Among the jobs from `first` on. Raising a negative weight to 0 only relaxes further. */
static void share_weight(sf_problem *plain, int32_t first, sf_wide weight) {
  int64_t length = 0;
  for (int32_t j = first; j < plain->job_count; j++)
    length += length_of(plain, j);
  for (int32_t j = first; j < plain->job_count && length > 0; j++) {
    const int32_t own = length_of(plain, j);
    const sf_wide share = weight / length * own + weight % length * own / length;
    weight -= share;
    length -= own;
    for (int32_t o = plain->first_option[j]; o < plain->first_option[j + 1]; o++)
      plain->options[o].weight = SF_MAX(0, plain->options[o].weight + share);
  }
}

bool sf_loosen(const sf_problem *original, sf_arena *arena, sf_loosened *plain) {
  const sf_ties *ties = original->ties;
  int64_t jobs = 0, options = 0;
  for (int32_t j = 0; j < original->job_count; j++) {
    const int64_t pieces = count_pieces(original, j);
    jobs += pieces;
    options += pieces * (original->first_option[j + 1] - original->first_option[j]);
  }
  if (options > SF_MAX_OPTIONS)
    return false;
  *plain = (sf_loosened){{.pool_count = original->pool_count,
                          .horizon = original->horizon,
                          .copies = original->copies,
                          .required = SF_NEW_RAW(arena, bool, jobs),
                          .first_option = SF_NEW(arena, int32_t, jobs + 1),
                          .options = SF_NEW_RAW(arena, sf_option, options),
                          .costs = original->costs},
                         SF_NEW(arena, int32_t, original->job_count + 1),
                         ties->base};
  for (int32_t j = 0, b = 0; j < original->job_count && !arena->failed;) {
    const int32_t first = plain->problem.job_count, end = j + ties->party[j].count;
    sf_wide weight = 0;
    for (; j < end; plain->first_piece[++j] = plain->problem.job_count)
      weight += add_pieces(original, j, &plain->problem);
    for (; b < ties->bonus_count && ties->bonuses[b].jobs.first < end; b++)
      weight += SF_MAX(0, ties->bonuses[b].amount);
    if (original->required[end - 1])
      plain->offset += weight;
    else if (plain->problem.first_option[first] < plain->problem.option_count)
      share_weight(&plain->problem, first, weight);
  }
  return !arena->failed;
}
