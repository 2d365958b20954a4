/* The WebAssembly column kernel: four lanes. */
#include "solve/dp/kernels/columns.h"

#ifdef __wasm_simd128__
#include <wasm_simd128.h>

enum { LANES = 4 };
typedef v128_t lanes;

static inline lanes numbers(void) {
  return (lanes){0, 1, 2, 3};
}
static inline lanes larger(lanes a, lanes b) {
  return wasm_i32x4_max(a, b);
}
static inline lanes smaller(lanes a, lanes b) {
  return wasm_i32x4_min(a, b);
}

/* The numbers of the bytes of four lanes. */
#define BYTES(lane) (0x03020100 + 0x04040404 * (lane))
#define PICK(a, b, c, d)                                                                           \
  { BYTES(a), BYTES(b), BYTES(c), BYTES(d) }

/* Stores the lanes that are kept, side by side, and then some that are not. */
static inline int32_t compress(lanes keep, lanes a, lanes b, int32_t *to_a, int32_t *to_b) {
  static const lanes picks[] = {
      PICK(0, 0, 0, 0), PICK(0, 0, 0, 0), PICK(1, 0, 0, 0), PICK(0, 1, 0, 0),
      PICK(2, 0, 0, 0), PICK(0, 2, 0, 0), PICK(1, 2, 0, 0), PICK(0, 1, 2, 0),
      PICK(3, 0, 0, 0), PICK(0, 3, 0, 0), PICK(1, 3, 0, 0), PICK(0, 1, 3, 0),
      PICK(2, 3, 0, 0), PICK(0, 2, 3, 0), PICK(1, 2, 3, 0), PICK(0, 1, 2, 3)};
  const unsigned mask = (unsigned)wasm_i32x4_bitmask(keep);
  wasm_v128_store(to_a, wasm_i8x16_swizzle(a, picks[mask]));
  wasm_v128_store(to_b, wasm_i8x16_swizzle(b, picks[mask]));
  return __builtin_popcount(mask);
}

#include "solve/dp/kernels/passes.h"

const sf_column_kernel sf_columns_wasm = {charge, select_states, count_down, insert, hash};
#endif
