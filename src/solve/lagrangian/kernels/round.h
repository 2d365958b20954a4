/* The body of every kernel. The file that includes it defines LANES, the types `floats` and
 * `integers`, and the lane-wise operations used below. */
#pragma once

#include "solve/lagrangian/kernels/approximations.h"
#include "solve/lagrangian/kernels/soft.h"

/* Leaves in `use` the chance that an idle machine takes each cell. */
static inline void pass_backward(sf_soft soft, int32_t first, int32_t last, float coldness) {
  floats later = splat(0.0F);
  store(soft.value + last, later);
  for (int32_t cell = last - LANES; cell >= first; cell -= LANES) {
    const floats reduced_cost = load(soft.take + cell) + gather(soft.change, soft.seat + cell);
    const floats taken =
        multiply_add(reduced_cost, splat(-coldness), gather(soft.value, soft.next + cell));
    const floats passed = multiply_add(load(soft.skip + cell), splat(-coldness), later);
    const floats better = larger(taken, passed);
    const floats odds = exponential(larger(smaller(taken, passed) - better, splat(-25.0F)));
    later = better + log_one_plus(odds);
    store(soft.value + cell, later);
    store(soft.use + cell, if_less(taken, passed, odds, splat(1.0F)) / (odds + 1.0F));
  }
}

/* Turns `use` into the expected number of copies that take each cell. */
static inline void pass_forward(sf_soft soft, int32_t first, int32_t last, floats idle,
                                float bonus) {
  float *returning = soft.value;
  for (int32_t cell = first; cell <= last; cell += LANES)
    store(returning + cell,
          splat(1e-12F)); /* not zero, or products would turn subnormal and slow */
  for (int32_t cell = first; cell < last; cell += LANES) {
    idle = idle + load(returning + cell);
    const floats use = idle * load(soft.use + cell);
    idle = larger(idle - use, splat(0.0F));
    store(soft.use + cell, use);
    add_at(returning, soft.next + cell, use);
    if (bonus > 0)
      store(soft.take + cell, multiply_add(use, splat(-bonus), load(soft.take + cell)));
  }
}

static inline void move_multipliers(sf_soft soft, int32_t group, sf_soft_round round) {
  const int32_t seat = group * LANES;
  const floats change = load(soft.change + seat);
  const floats eagerness = (load(soft.leave + seat) + change) * (-1.0F / round.temperature);
  floats use = exponential(smaller(larger(eagerness, splat(-25.0F)), splat(5.0F)));
  for (int32_t at = soft.first_member[group]; at < soft.first_member[group + 1]; at += LANES)
    use = use + gather(soft.use, soft.members + at);
  /* Close to log(use) near 1, and never beyond 2 either way. */
  const floats excess = (use - 1.0F) * 2.0F / (use + 1.0F);
  const floats push = excess * load(soft.mobility + seat) * (round.step * round.temperature);
  const floats velocity =
      multiply_add(load(soft.velocity + seat), splat(round.momentum), push + 1e-20F);
  store(soft.velocity + seat, velocity);
  store(soft.change + seat, change + velocity);
}

static void soft_round(const sf_soft *layout, sf_soft_round round) {
  const sf_soft soft = *layout; /* a copy, which vector stores cannot alias */
  for (int32_t block = 0, lane = 0; block < soft.block_count; block++, lane += LANES) {
    const int32_t first = soft.first_cell[block];
    const int32_t last = soft.first_cell[block + 1] - LANES;
    pass_backward(soft, first, last, 1.0F / round.temperature);
    if (!round.only_values)
      pass_forward(soft, first, last, load(soft.copies + lane), round.bonus);
  }
  for (int32_t group = 0; !round.only_values && group < soft.group_count; group++)
    move_multipliers(soft, group, round);
}
