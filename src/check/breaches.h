/* The ways in which a job on an eligible machine can still break a rule. */
#pragma once

#include "check/legs.h"

typedef enum {
  SF_BREACH_CLASH,        /* `other` holds the machine meanwhile */
  SF_BREACH_SAME_MACHINE, /* `other` has the label too, and other machines */
  SF_BREACH_ALL_OR_NONE,  /* `stay` is left out, and `other` is placed */
  SF_BREACH_BLOCKS,       /* `other` holds `other_machine` meanwhile */
  SF_BREACH_WAY_OUT,      /* of `leg`, like the next three */
  SF_BREACH_WAY_FROM,     /* `other` comes before */
  SF_BREACH_WAY_ON,       /* `other` comes after */
  SF_BREACH_WAY_BACK,
  SF_BREACH_LIMIT /* `used` is more than `limit` allows in the period of `stay` */
} sf_breach_kind;

typedef struct {
  sf_breach_kind kind;
  int32_t machine, other_machine;
  sf_stay stay, other; /* for a tie, only their jobs */
  sf_leg leg;
  sf_limit limit;
  int64_t used;
} sf_breach;

typedef void (*sf_breach_callback)(void *context, const sf_breach *breach);

/* Reports all but clashes, which may be too many. `lanes` is from sf_lanes_build. False without
 * memory. */
bool sf_find_breaches(const slotfit_model *model, const int32_t *schedule, const sf_lanes *lanes,
                      sf_breach_callback report, void *context);
