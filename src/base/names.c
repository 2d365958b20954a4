#include "base/names.h"

#include "base/numbers.h"
#include "base/text.h"

#include <string.h>

/* There are twice as many slots as the capacity, which is a power of two. */
typedef struct sf_name_slot {
  uint64_t digest;
  int32_t entry; /* from 1; 0: free */
} name_slot;

#define MULTIPLIER 0x9E3779B97F4A7C15U
#define HASHED ((uint64_t)1 << 63)

/* A short exact key is its own digest, and needs no other comparison. Others are marked HASHED. */
static inline uint64_t digest_of(const sf_names *names, const char *key, size_t size) {
  const char *end = key + size;
  uint64_t digest = 1;
  uint64_t word = 0;
  if (names->folded) {
    for (uint32_t code = sf_next_folded(&key, end); code; code = sf_next_folded(&key, end))
      digest = (digest ^ code) * MULTIPLIER;
    return digest | HASHED;
  }
  if (size < sizeof word) {
    while (key < end)
      digest = digest << 8 | (unsigned char)*key++;
    return digest;
  }
  for (; end - key > (int64_t)sizeof word; key += sizeof word) {
    memcpy(&word, key, sizeof word);
    digest = sf_mix(digest ^ word);
  }
  memcpy(&word, end - sizeof word, sizeof word);
  return sf_mix(digest ^ word) | HASHED;
}

static uint64_t home_of(uint64_t digest) {
  return ((digest ^ digest >> 29) * MULTIPLIER) >> 32;
}

static bool same_key(const sf_names *names, const sf_name *entry, const char *key, size_t size) {
  if ((size_t)entry->size == size && memcmp(entry->key, key, size) == 0)
    return true;
  return names->folded && sf_same_words_to(entry->key, entry->key + entry->size, key, key + size);
}

static inline name_slot *find_slot(const sf_names *names, uint64_t digest, const char *key,
                                   size_t size) {
  const uint64_t mask = (uint64_t)(2 * names->capacity - 1);
  for (uint64_t at = home_of(digest);; at++) {
    name_slot *slot = &names->slots[at & mask];
    if (!slot->entry ||
        (slot->digest == digest &&
         (!(digest & HASHED) || same_key(names, &names->entries[slot->entry - 1], key, size))))
      return slot;
  }
}

bool sf_names_reserve(sf_names *names, int64_t count) {
  if (count <= names->capacity)
    return true;
  int64_t capacity = 128;
  while (capacity < count)
    capacity *= 2;
  sf_name *entries = sf_arena_resize(names->arena, names->entries, capacity, sizeof *entries);
  if (!entries)
    return false;
  names->entries = entries;
  name_slot *slots = SF_NEW(names->arena, name_slot, 2 * capacity);
  if (!slots)
    return false;
  const uint64_t mask = (uint64_t)(2 * capacity - 1);
  for (int64_t old = 0; old < 2 * names->capacity; old++) {
    if (!names->slots[old].entry)
      continue;
    uint64_t at = home_of(names->slots[old].digest);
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
  const name_slot *slot = find_slot(names, digest_of(names, key, size), key, size);
  return slot->entry ? names->entries[slot->entry - 1].value : SF_NO_NAME;
}

sf_name *sf_names_intern(sf_names *names, const char *key, size_t size, int32_t value) {
  if (!sf_names_reserve(names, names->count + 1))
    return NULL;
  const uint64_t digest = digest_of(names, key, size);
  name_slot *slot = find_slot(names, digest, key, size);
  if (!slot->entry) {
    names->entries[names->count] = (sf_name){key, (int32_t)size, value};
    *slot = (name_slot){digest, ++names->count};
  }
  return &names->entries[slot->entry - 1];
}
