/* The portable kernel: one lane. */
#include "solve/lagrangian/kernels/scalar_lanes.h"

#include "solve/travel/kernels/network_sweep.h"

void sf_sweep_network_scalar(const sf_soft_network *soft, const sf_network_part *part) {
  sweep_network(soft, part);
}
