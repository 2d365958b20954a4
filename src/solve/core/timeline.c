#include "solve/core/timeline.h"

#include "base/search.h"

bool sf_timeline_build(const sf_problem *problem, sf_arena *arena, sf_timeline *timeline) {
  const int32_t count = problem->job_count;
  *timeline =
      (sf_timeline){problem, SF_NEW_RAW(arena, int32_t, count + 1),
                    SF_NEW_RAW(arena, int32_t, count), SF_NEW_RAW(arena, int32_t, count), 1};
  if (arena->failed)
    return false;
  double length = 0;
  for (int32_t j = 0, anchor = 0, end = 0; j < count; j++) {
    int32_t start = INT32_MAX;
    for (int32_t o = problem->first_option[j]; o < problem->first_option[j + 1]; o++) {
      start = SF_MIN(start, problem->options[o].start);
      end = SF_MAX(end, problem->options[o].end);
      length += problem->options[o].end - problem->options[o].start;
    }
    timeline->anchor[j] = anchor = SF_MAX(anchor, start);
    timeline->end_through[j] = end;
    timeline->start_from[j] = start;
  }
  timeline->anchor[0] = 0;
  timeline->anchor[count] = problem->horizon;
  for (int32_t j = count - 2; j >= 0; j--)
    timeline->start_from[j] = SF_MIN(timeline->start_from[j], timeline->start_from[j + 1]);
  timeline->crowd += (int32_t)(length / problem->option_count / problem->horizon * count);
  return true;
}

sf_job_range sf_jobs_near(const sf_timeline *timeline, int32_t start, int32_t end) {
  const int32_t count = timeline->problem->job_count;
  return (sf_job_range){sf_count_below(timeline->end_through, count, start + 1),
                        sf_count_below(timeline->start_from, count, end)};
}
