#include "solve/lagrangian/kernels/soft.h"

bool sf_simd_available(sf_simd simd) {
#ifdef __x86_64__
  if (simd == SF_SIMD_AVX512)
    return __builtin_cpu_supports("avx512f");
  if (simd == SF_SIMD_AVX2)
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#endif
  return simd == SF_SIMD_AUTO || simd == SF_SIMD_SCALAR;
}

/* Sixteen lanes need more padding than eight and are no faster, so AVX-512 runs the AVX2 code. */
const sf_kernel *sf_kernel_for(sf_simd simd, int32_t pool_count) {
#ifdef __x86_64__
  if (sf_has_wide_vectors(simd) && (pool_count > 1 || simd != SF_SIMD_AUTO))
    return &sf_kernel_avx2;
#elif defined(__wasm_simd128__)
  if (simd == SF_SIMD_AUTO && pool_count > 1)
    return &sf_kernel_wasm;
#else
  (void)simd;
  (void)pool_count;
#endif
  return &sf_kernel_scalar;
}
