/* The WebAssembly kernel: eight lanes in two vectors, so that the latency of one hides the other's.
 */
#include "solve/lagrangian/kernels/soft.h"

#ifdef __wasm_simd128__
#include <wasm_simd128.h>

enum { LANES = 8 };
typedef float floats __attribute__((vector_size(32), aligned(4), may_alias));
typedef int32_t integers __attribute__((vector_size(32)));

typedef union {
  floats whole;
  v128_t half[2];
} halves;

#define HALF(value, which) ((halves){value}.half[which])
#define ON_HALVES(operation, a, b)                                                                 \
  ((halves){.half = {operation(HALF(a, 0), HALF(b, 0)), operation(HALF(a, 1), HALF(b, 1))}}.whole)

static inline floats splat(float value) {
  return (floats){value, value, value, value, value, value, value, value};
}
static inline floats load(const float *at) {
  return *(const floats *)at;
}
static inline void store(float *at, floats value) {
  *(floats *)at = value;
}
static inline floats gather(const float *base, const int32_t *index) {
  return (floats){base[index[0]], base[index[1]], base[index[2]], base[index[3]],
                  base[index[4]], base[index[5]], base[index[6]], base[index[7]]};
}
static inline void add_at(float *base, const int32_t *index, floats value) {
  const floats sum = gather(base, index) + value;
  for (int lane = 0; lane < LANES; lane++)
    base[index[lane]] = sum[lane];
}
/* These two make no promise about NaN, and so are one instruction each. */
static inline floats larger(floats a, floats b) {
  return ON_HALVES(wasm_f32x4_pmax, a, b);
}
static inline floats smaller(floats a, floats b) {
  return ON_HALVES(wasm_f32x4_pmin, a, b);
}
static inline floats if_less(floats a, floats b, floats then, floats otherwise) {
  const integers less = a < b;
  return (floats)((less & (integers)then) | (~less & (integers)otherwise));
}
static inline floats multiply_add(floats a, floats b, floats c) {
  return a * b + c;
}
/* WebAssembly's own conversion saturates, which is slow. The sum holds the number in its low bits.
 */
static inline integers nearest(floats value) {
  const floats shift = splat(0x1.8p23F);
  return (integers)(value + shift) - (integers)shift;
}
static inline floats to_floats(integers value) {
  return __builtin_convertvector(value, floats);
}
static inline floats times_two_to(floats value, integers exponent) {
  return (floats)((integers)value + (exponent << 23));
}
static inline integers normalising_exponent(floats value) {
  return 127 - ((integers)value >> 23);
}

#include "solve/lagrangian/kernels/round.h"

const sf_kernel sf_kernel_wasm = {LANES, 60, soft_round};
#endif
