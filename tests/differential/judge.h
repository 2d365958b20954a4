/* Whether a result is true to the instance. Each function gives NULL if all is well, and otherwise
 * what is wrong. */
#pragma once

#include "brute.h"
#include "disguise.h"

#define NO_TARGET INT64_MIN

typedef struct {
  const instance *problem;
  const truth *answer;
  disguise look;
  const slotfit_model *model;
  slotfit_options *options;
  int64_t target;  /* or NO_TARGET */
  int gap_percent; /* 0: none */
  bool work_limited, certified;
} question;

/* Leaves the result's schedule, or else an empty one, in `plan`. */
const char *judge(const question *asked, const slotfit_result *result, schedule *plan);

/* The checker must pass any schedule, given here as `rows` too, just if it is valid. */
const char *judge_checker(const question *asked, const schedule *plan, const text *rows);
