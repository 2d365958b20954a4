/* Limited-memory BFGS for a smooth convex function. It needs only gradients, since values in single
 * precision are too rough to compare: a step is shortened if the slope at its end is steeply up. */
#pragma once

#include "base/arena.h"

enum { SF_REMEMBERED_STEPS = 6 };

typedef struct {
  int32_t size;
  float *point;    /* where the next gradient is wanted; the caller's */
  float *gradient; /* the caller fills it */
  float *base, *base_gradient, *direction;
  float length, slope; /* of the step from the base; the slope is 0 if none has been taken */
  float *steps[SF_REMEMBERED_STEPS], *turns[SF_REMEMBERED_STEPS]; /* the newest first */
  float curvatures[SF_REMEMBERED_STEPS];
  int32_t remembered;
} sf_quasi_newton;

/* Test the arena afterwards. */
sf_quasi_newton sf_quasi_newton_new(float *point, int32_t size, sf_arena *arena);

/* Moves the point, given the gradient there. */
void sf_quasi_newton_step(sf_quasi_newton *search);

/* The function is about to change a little; what is known of its curvature is kept. */
static inline void sf_quasi_newton_restart(sf_quasi_newton *search) {
  search->slope = 0;
}
