/* The portable column kernel: one lane. */
#include "solve/lagrangian/kernels/dispatch.h"

enum { LANES = 1 };
typedef int32_t lanes __attribute__((vector_size(4)));

static inline lanes numbers(void) {
  return (lanes){0};
}
static inline lanes larger(lanes a, lanes b) {
  return (lanes){a[0] > b[0] ? a[0] : b[0]};
}
static inline lanes smaller(lanes a, lanes b) {
  return (lanes){a[0] < b[0] ? a[0] : b[0]};
}
static inline int32_t compress(lanes keep, lanes a, lanes b, int32_t *to_a, int32_t *to_b) {
  *to_a = a[0];
  *to_b = b[0];
  return -keep[0];
}

#include "solve/dp/kernels/passes.h"

const sf_column_kernel sf_columns_scalar = {charge, select_states, count_down, insert, hash};

const sf_column_kernel *sf_column_kernel_for(sf_simd simd) {
#ifdef __x86_64__
  if (sf_has_wide_vectors(simd))
    return &sf_columns_avx2;
#elif defined(__wasm_simd128__)
  if (simd != SF_SIMD_SCALAR)
    return &sf_columns_wasm;
#endif
  (void)simd;
  return &sf_columns_scalar;
}
