#include "solve/travel/quasi_newton.h"

#include "base/numbers.h"

#include <math.h>
#include <string.h>

/* In any one coordinate. The functions here are sums of exponentials, so a model holds no further.
 */
static const float LONGEST_STEP = 2;

/* Blocks of this size let the compiler use vectors. */
enum { BLOCK = 8 };

sf_quasi_newton sf_quasi_newton_new(float *point, int32_t size, sf_arena *arena) {
  sf_quasi_newton search = {.size = size};
  search.point = point;
  float **vectors[] = {&search.gradient, &search.base, &search.base_gradient, &search.direction};
  for (size_t at = 0; at < sizeof vectors / sizeof *vectors; at++)
    *vectors[at] = SF_NEW(arena, float, size + BLOCK);
  for (int32_t at = 0; at < SF_REMEMBERED_STEPS; at++) {
    search.steps[at] = SF_NEW(arena, float, size + BLOCK);
    search.turns[at] = SF_NEW(arena, float, size + BLOCK);
  }
  return search;
}

static float dot(const float *a, const float *b, int32_t size) {
  float sums[BLOCK] = {0}, sum = 0;
  for (const float *end = a + size; a < end; a += BLOCK, b += BLOCK)
    for (int32_t lane = 0; lane < BLOCK; lane++)
      sums[lane] += a[lane] * b[lane];
  for (int32_t lane = 0; lane < BLOCK; lane++)
    sum += sums[lane];
  return sum;
}

/* to = keep * to + add * from */
static void blend(float *restrict to, float keep, float add, const float *restrict from,
                  int32_t size) {
  for (const float *end = to + size; to < end; to += BLOCK, from += BLOCK)
    for (int32_t lane = 0; lane < BLOCK; lane++)
      to[lane] = keep * to[lane] + add * from[lane];
}

static void remember(sf_quasi_newton *s, float curvature) {
  enum { LAST = SF_REMEMBERED_STEPS - 1 };
  float *step = s->steps[LAST], *turn = s->turns[LAST];
  for (int32_t at = LAST; at > 0; at--) {
    s->steps[at] = s->steps[at - 1];
    s->turns[at] = s->turns[at - 1];
    s->curvatures[at] = s->curvatures[at - 1];
  }
  for (int32_t at = 0; at < s->size; at++) {
    step[at] = s->length * s->direction[at];
    turn[at] = s->gradient[at] - s->base_gradient[at];
  }
  s->steps[0] = step;
  s->turns[0] = turn;
  s->curvatures[0] = curvature;
  s->remembered = SF_MIN(s->remembered + 1, SF_REMEMBERED_STEPS);
}

/* The two-loop recursion. */
static void find_direction(sf_quasi_newton *s) {
  float weights[SF_REMEMBERED_STEPS] = {0};
  memcpy(s->direction, s->gradient, (size_t)s->size * sizeof(float));
  for (int32_t at = 0; at < s->remembered; at++) {
    weights[at] = dot(s->steps[at], s->direction, s->size) / s->curvatures[at];
    blend(s->direction, 1, -weights[at], s->turns[at], s->size);
  }
  const float scale =
      s->remembered > 0 ? s->curvatures[0] / dot(s->turns[0], s->turns[0], s->size) : 0.5F;
  blend(s->direction, -scale, 0, s->gradient, s->size);
  for (int32_t at = s->remembered - 1; at >= 0; at--)
    blend(s->direction, 1,
          -weights[at] - dot(s->turns[at], s->direction, s->size) / s->curvatures[at], s->steps[at],
          s->size);
  s->slope = dot(s->gradient, s->direction, s->size);
}

static void set_out(sf_quasi_newton *s) {
  find_direction(s);
  if (!(s->slope < 0 && isfinite(s->slope))) {
    s->remembered = 0;
    find_direction(s);
  }
  float longest = LONGEST_STEP;
  for (int32_t at = 0; at < s->size; at++) {
    s->base[at] = s->point[at];
    s->base_gradient[at] = s->gradient[at];
    longest = SF_MAX(longest, fabsf(s->direction[at]));
  }
  s->length = LONGEST_STEP / longest;
}

void sf_quasi_newton_step(sf_quasi_newton *s) {
  const float slope = dot(s->gradient, s->direction, s->size);
  if (s->slope < 0 && slope > -0.9F * s->slope && s->length > 1e-6F) {
    s->length *= fmaxf(0.2F, s->slope / (s->slope - slope));
  } else {
    const float curvature = s->length * (slope - s->slope);
    if (s->slope < 0 && curvature > 1e-12F)
      remember(s, curvature);
    set_out(s);
  }
  for (int32_t at = 0; at < s->size; at++)
    s->point[at] = s->base[at] + s->length * s->direction[at];
}
