/* The portable kernel: one lane. */
#include "solve/lagrangian/kernels/scalar_lanes.h"

#include "solve/lagrangian/kernels/round.h"

const sf_kernel sf_kernel_scalar = {LANES, 30, soft_round};
