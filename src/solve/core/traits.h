/* Features of a problem by which engines judge whether it suits them. */
#pragma once

#include "solve/core/problem.h"

typedef struct {
  sf_wide weight_ceiling, value_ceiling; /* bounds that ignore every overlap */
  bool is_cover;                         /* every job is required, and only costs set plans apart */
  double options_per_job;
  int64_t machines;
  int64_t machine_options; /* under homes: the options, counted once for each copy */
  int64_t loose_options;   /* likewise, of the jobs that cannot stay */
  int32_t stayers;         /* the jobs that can */
  sf_wide value_step;      /* under homes: all that is earned beside rewards is a multiple of it */
  int32_t tied_options;    /* under ties: those with several runs, or on a machine that blocks */
  /* Countless plans are all but equally good, which swamps a dynamic programme but not an LP. */
  bool is_degenerate;
} sf_traits;

/* Only `in_depth` looks for degeneracy. */
sf_traits sf_traits_of(const sf_problem *problem, bool in_depth);

/* Choices differ by far less than jobs weigh, as under a list of objectives. */
bool sf_has_two_scales(const sf_problem *problem);
