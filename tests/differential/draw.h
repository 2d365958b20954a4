/* Drawing instances at random. */
#pragma once

#include "instance.h"

static inline int between(sf_random *random, int least, int most) {
  return least + sf_random_below(random, most - least + 1);
}

static inline bool one_in(sf_random *random, int odds) {
  return sf_random_below(random, odds) == 0;
}

/* Fills `order` with 0 to count - 1, in random order. */
void draw_order(sf_random *random, int *order, int count);

/* The features and objectives; then, given those, the machines and jobs. */
void draw_outline(sf_random *random, bool ruled, instance *problem);
void draw_details(sf_random *random, instance *problem);

/* The rest is shared by draw.c and draw_rules.c. */

typedef struct {
  sf_random *random;
  instance *problem;
  int horizon, longest, heaviest;
} drawing;

static inline bool now_and_then(const drawing *draw, feature wanted, int odds) {
  return has(draw->problem, wanted) && one_in(draw->random, odds);
}

/* One machine, or every copy of its kind. */
unsigned draw_name(const drawing *draw);

/* These add to a plain outline, and to plain details. */
void draw_ruled_outline(sf_random *random, instance *problem);
void draw_rules(const drawing *draw);
