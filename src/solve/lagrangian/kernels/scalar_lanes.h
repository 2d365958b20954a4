/* The operations of avx2_lanes.h on one lane. */
#pragma once

#include <stdint.h>
#include <string.h>

enum { LANES = 1 };
typedef float floats;
typedef int32_t integers;

static inline floats splat(float value) {
  return value;
}
static inline floats load(const float *at) {
  return *at;
}
static inline void store(float *at, floats value) {
  *at = value;
}
static inline floats gather(const float *base, const int32_t *index) {
  return base[*index];
}
static inline void add_at(float *base, const int32_t *index, floats value) {
  base[*index] += value;
}
static inline floats larger(floats a, floats b) {
  return a > b ? a : b;
}
static inline floats smaller(floats a, floats b) {
  return a < b ? a : b;
}
static inline floats if_less(floats a, floats b, floats then, floats otherwise) {
  return a < b ? then : otherwise;
}
static inline floats multiply_add(floats a, floats b, floats c) {
  return a * b + c;
}
static inline integers nearest(floats value) {
  return (int32_t)(value + 128.5F) - 128;
}
static inline floats to_floats(integers value) {
  return (float)value;
}
static inline floats times_two_to(floats value, integers exponent) {
  const int32_t bits = (exponent + 127) << 23;
  float power = 0;
  memcpy(&power, &bits, sizeof power);
  return value * power;
}
static inline integers normalising_exponent(floats value) {
  int32_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  return 127 - (bits >> 23);
}
