/* The ties and rules that bear on the jobs of a conflict. */
#pragma once

#include "check/phrase.h"
#include "check/ties.h"
#include "model/result.h"

typedef enum {
  SF_TIE_SAME_MACHINE = SF_SAME_MACHINE,
  SF_TIE_ALL_OR_NONE = SF_ALL_OR_NONE,
  SF_TIE_SERIES,
  SF_TIE_SEATS,
  SF_TIE_KINDS
} sf_tie_kind;

/* A label of two jobs or more, or all the series, or all the jobs that need several machines. */
typedef struct {
  sf_tie_kind kind;
  const char *label;   /* NULL for the last two kinds */
  const int32_t *jobs; /* ascending; a label may drag in some that are not required */
  int32_t job_count;
} sf_conflict_tie;

typedef struct {
  sf_conflict_tie *items;
  int32_t count;
} sf_conflict_ties;

/* False without memory. */
bool sf_find_conflict_ties(const slotfit_result *result, const sf_label_links *ties,
                           sf_arena *arena, sf_conflict_ties *found);

/* "same machine", "all or none", "series" or "machines needed". */
const char *sf_tie_name(sf_tie_kind kind);

/* Each adds clauses to a sentence: for the first few ties, and for the rules of some machines. */
void sf_say_conflict_ties(sf_phrase *phrase, const slotfit_model *model, sf_conflict_ties ties);
void sf_say_machine_rules(sf_phrase *phrase, const slotfit_model *model, const int32_t *machines,
                          int32_t machine_count);
