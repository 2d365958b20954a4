#include "solve/limits/loads.h"

int64_t sf_time_of(const sf_ties *ties, int32_t option) {
  const sf_option_visits visits = sf_visits_made_by(ties, option);
  int64_t time = 0;
  for (const sf_visit *visit = visits.first; visit < visits.end; visit++)
    time += sf_length_of(visit);
  return time;
}

int64_t sf_total_time(const sf_problem *problem) {
  sf_wide total = 0;
  for (int32_t j = 0; j < problem->job_count; j++) {
    int64_t longest = 0;
    for (int32_t o = problem->first_option[j]; o < problem->first_option[j + 1]; o++)
      longest = SF_MAX(longest, sf_time_of(problem->ties, o));
    total += longest;
  }
  return (int64_t)SF_MIN(total, INT64_MAX);
}
