/* The AVX2 kernel: eight lanes. */
#include "solve/travel/kernels/soft_network.h"

#ifdef __x86_64__
#include <immintrin.h>

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2,fma"))), apply_to = function)
#else
#pragma GCC target("avx2,fma")
#endif

#include "solve/lagrangian/kernels/avx2_lanes.h"
#include "solve/travel/kernels/network_sweep.h"

void sf_sweep_network_avx2(const sf_soft_network *soft, const sf_network_part *part) {
  sweep_network(soft, part);
}

#ifdef __clang__
#pragma clang attribute pop
#endif
#endif
