/* The AVX2 kernel: eight lanes. */
#include "solve/lagrangian/kernels/soft.h"

#ifdef __x86_64__
#include <immintrin.h>

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2,fma"))), apply_to = function)
#else
#pragma GCC target("avx2,fma")
#endif

#include "solve/lagrangian/kernels/avx2_lanes.h"
#include "solve/lagrangian/kernels/round.h"

#ifdef __clang__
#pragma clang attribute pop
#endif

const sf_kernel sf_kernel_avx2 = {LANES, 40, soft_round};
#endif
