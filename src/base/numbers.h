/* Small arithmetic that every folder uses. */
#pragma once

#include <stdint.h>

/* Wide enough for a whole list of objectives folded into one number. */
__extension__ typedef __int128 sf_wide;

/* These evaluate an argument twice. */
#define SF_MIN(a, b) ((a) < (b) ? (a) : (b))
#define SF_MAX(a, b) ((a) > (b) ? (a) : (b))

/* Rounds towards minus infinity; `divisor` is positive. */
static inline sf_wide sf_floor_divide(sf_wide value, sf_wide divisor) {
  const sf_wide quotient = value / divisor;
  return quotient * divisor > value ? quotient - 1 : quotient;
}

/* The conversion of a full 128 bits is a slow library call, and seldom needed. */
static inline double sf_to_double(sf_wide value) {
  return value == (int64_t)value ? (double)(int64_t)value : (double)value;
}

static inline sf_wide sf_gcd(sf_wide a, sf_wide b) {
  while (b != 0) {
    const sf_wide rest = a % b;
    a = b;
    b = rest;
  }
  return a < 0 ? -a : a;
}

/* The SplitMix64 finaliser: every bit of the result depends on every bit of `value`. */
static inline uint64_t sf_mix(uint64_t value) {
  value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9U;
  value = (value ^ (value >> 27)) * 0x94D049BB133111EBU;
  return value ^ (value >> 31);
}

/* A stream of random numbers that is the same on every platform. Any state is a good seed. */
typedef struct {
  uint64_t state;
} sf_random;

static inline uint64_t sf_random_next(sf_random *random) {
  random->state += 0x9E3779B97F4A7C15U;
  return sf_mix(random->state);
}

/* From 0 to count - 1; `count` is positive. */
static inline int32_t sf_random_below(sf_random *random, int32_t count) {
  return (int32_t)(((sf_random_next(random) >> 32) * (uint64_t)count) >> 32);
}

/* From 0 up to, but not including, 1. */
static inline double sf_random_fraction(sf_random *random) {
  return (double)(sf_random_next(random) >> 11) * 0x1p-53;
}
