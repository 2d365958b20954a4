/* A hash table from names to numbers. A zeroed table with an arena is ready to use. */
#pragma once

#include "base/arena.h"

#define SF_NO_NAME (-1)

typedef struct {
  const char *key; /* borrowed, and need not end with a NUL */
  int32_t size;
  int32_t value;
} sf_name;

typedef struct {
  sf_arena *arena;
  bool folded;      /* keys are text that matches without regard to case or spaces */
  sf_name *entries; /* in the order added */
  int32_t count;
  int64_t capacity;
  struct sf_name_slot *slots;
} sf_names;

/* Makes room for `count` names in all; false if memory ran out. */
bool sf_names_reserve(sf_names *names, int64_t count);

/* The key's value, or SF_NO_NAME. */
int32_t sf_names_find(const sf_names *names, const char *key, size_t size);

/* The key's entry, which is added with `value` if it is new, and stays valid until the next call.
 * NULL if memory ran out. */
sf_name *sf_names_intern(sf_names *names, const char *key, size_t size, int32_t value);
