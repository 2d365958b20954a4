/* Operations on eight lanes. Include it where the compiler's target has AVX2 and FMA. */
#pragma once

#include <immintrin.h>
#include <stdint.h>

enum { LANES = 8 };
typedef __m256 floats;
typedef __m256i integers;

static inline floats splat(float value) {
  return _mm256_set1_ps(value);
}
static inline floats load(const float *at) {
  return _mm256_loadu_ps(at);
}
static inline void store(float *at, floats value) {
  _mm256_storeu_ps(at, value);
}
/* Plain loads, which measure up to twice as fast as the gather instruction. */
static inline floats gather(const float *base, const int32_t *index) {
  return (floats){base[index[0]], base[index[1]], base[index[2]], base[index[3]],
                  base[index[4]], base[index[5]], base[index[6]], base[index[7]]};
}
static inline void add_at(float *base, const int32_t *index, floats value) {
  const floats sum = gather(base, index) + value;
  for (int lane = 0; lane < LANES; lane++)
    base[index[lane]] = sum[lane];
}
static inline floats larger(floats a, floats b) {
  return _mm256_max_ps(a, b);
}
static inline floats smaller(floats a, floats b) {
  return _mm256_min_ps(a, b);
}
static inline floats if_less(floats a, floats b, floats then, floats otherwise) {
  return _mm256_blendv_ps(otherwise, then, _mm256_cmp_ps(a, b, _CMP_LT_OQ));
}
static inline floats multiply_add(floats a, floats b, floats c) {
  return _mm256_fmadd_ps(a, b, c);
}
static inline integers nearest(floats value) {
  return _mm256_cvtps_epi32(value);
}
static inline floats to_floats(integers value) {
  return _mm256_cvtepi32_ps(value);
}
static inline floats times_two_to(floats value, integers exponent) {
  return _mm256_castsi256_ps(
      _mm256_add_epi32(_mm256_castps_si256(value), _mm256_slli_epi32(exponent, 23)));
}
/* The exponent that brings a positive value between 1 and 2. */
static inline integers normalising_exponent(floats value) {
  return _mm256_sub_epi32(_mm256_set1_epi32(127),
                          _mm256_srli_epi32(_mm256_castps_si256(value), 23));
}
