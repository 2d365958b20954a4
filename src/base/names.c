#include "base/names.h"

#include "base/text.h"

#include <string.h>

/* There are twice as many slots as the capacity, which is a power of two. */
typedef struct sf_name_slot {
  uint32_t hash;
  int32_t entry; /* from 1; 0: free */
} name_slot;

static uint32_t hash_key(const sf_names *names, const char *key, size_t size) {
  const uint64_t multiplier = 0x9E3779B97F4A7C15U;
  const char *end = key + size;
  uint64_t hash = 1;
  while (key < end) {
    const uint32_t code = names->folded ? sf_next_folded(&key, end) : (unsigned char)*key++ + 1U;
    if (code)
      hash = (hash ^ code) * multiplier;
  }
  return (uint32_t)(((hash ^ hash >> 29) * multiplier) >> 32);
}

static bool same_key(const sf_names *names, const sf_name *entry, const char *key, size_t size) {
  if ((size_t)entry->size == size && memcmp(entry->key, key, size) == 0)
    return true;
  return names->folded && sf_same_words_to(entry->key, entry->key + entry->size, key, key + size);
}

static name_slot *find_slot(const sf_names *names, uint32_t hash, const char *key, size_t size) {
  const uint32_t mask = (uint32_t)(2 * names->capacity - 1);
  for (uint32_t at = hash;; at++) {
    name_slot *slot = &names->slots[at & mask];
    if (!slot->entry ||
        (slot->hash == hash && same_key(names, &names->entries[slot->entry - 1], key, size)))
      return slot;
  }
}

bool sf_names_reserve(sf_names *names, int64_t count) {
  if (count <= names->capacity)
    return true;
  int64_t capacity = 32;
  while (capacity < count)
    capacity *= 2;
  sf_name *entries = sf_arena_resize(names->arena, names->entries, capacity, sizeof *entries);
  if (!entries)
    return false;
  names->entries = entries;
  name_slot *slots = SF_NEW(names->arena, name_slot, 2 * capacity);
  if (!slots)
    return false;
  const uint32_t mask = (uint32_t)(2 * capacity - 1);
  for (int64_t old = 0; old < 2 * names->capacity; old++) {
    if (!names->slots[old].entry)
      continue;
    uint32_t at = names->slots[old].hash;
    while (slots[at & mask].entry)
      at++;
    slots[at & mask] = names->slots[old];
  }
  sf_arena_release(names->arena, names->slots);
  names->slots = slots;
  names->capacity = capacity;
  return true;
}

int32_t sf_names_find(const sf_names *names, const char *key, size_t size) {
  if (names->count == 0)
    return SF_NO_NAME;
  const name_slot *slot = find_slot(names, hash_key(names, key, size), key, size);
  return slot->entry ? names->entries[slot->entry - 1].value : SF_NO_NAME;
}

sf_name *sf_names_intern(sf_names *names, const char *key, size_t size, int32_t value) {
  if (!sf_names_reserve(names, names->count + 1))
    return NULL;
  const uint32_t hash = hash_key(names, key, size);
  name_slot *slot = find_slot(names, hash, key, size);
  if (!slot->entry) {
    names->entries[names->count] = (sf_name){key, (int32_t)size, value};
    *slot = (name_slot){hash, ++names->count};
  }
  return &names->entries[slot->entry - 1];
}
