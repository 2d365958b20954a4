/* The passes over a layer's columns. Every path gives the same results. */
#pragma once

#include "model/options.h"
#include "solve/dp/layer.h"

/* It holds for a state whose word, under the mask, has the value. */
typedef struct {
  const uint32_t *words;
  uint32_t mask, value;
} sf_test;

/* Some states, by number, and a score for each. */
typedef struct {
  int32_t *state, *score;
} sf_scored;

/* Puts a value in its place among descending fields, and drops the last of them, or the first. */
typedef struct {
  int32_t first, end;
  uint32_t value;
  bool drops_first;
} sf_insertion;

typedef struct {
  /* Adds the amount to the score of each state that passes the test. */
  void (*charge)(const sf_layer *layer, sf_test test, int32_t amount);
  /* Copies those that pass the test and, with the amount added, do not pass the limit. Without
   * numbers, they are numbered in order. Returns how many. */
  int32_t (*select)(sf_scored from, int32_t count, sf_test test, int32_t amount, int32_t limit,
                    sf_scored to);
  /* Lowers the busy fields of a word, among those whose top bits are given. */
  void (*count_down)(const sf_steps *steps, const sf_layer *layer, int32_t word, uint32_t tops);
  void (*insert)(const sf_steps *steps, const sf_layer *layer, int32_t first, int32_t end,
                 sf_insertion insertion);
  void (*hash)(const sf_steps *steps, const sf_layer *layer, uint32_t *hashes);
} sf_column_kernel;

extern const sf_column_kernel sf_columns_scalar, sf_columns_avx2, sf_columns_wasm;

const sf_column_kernel *sf_column_kernel_for(sf_simd simd);
