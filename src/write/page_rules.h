/* What the page shows of ties, blocks, travel and limits. Each function adds members to a JSON
 * object that is open, and none for a rule that is not used. Times count from `origin`. */
#pragma once

#include "base/output.h"
#include "check/usage.h"
#include "model/result.h"

typedef struct {
  const slotfit_result *result;
  sf_output *output;
  int64_t origin;
  sf_usages usages; /* found only for a schedule under travel or limits */
} sf_page_rules;

/* JSON's punctuation or a member's name, and then a number. */
static inline void sf_put_whole_after(sf_output *output, const char *before, int64_t value) {
  sf_put(output, before);
  sf_put_integer(output, value);
}

/* False without memory. */
bool sf_survey_page_rules(sf_page_rules *page, sf_arena *scratch);

void sf_put_machine_rules(const sf_page_rules *page, int32_t machine);

/* The member "rules", which has an object for each job. */
void sf_put_job_rules(const sf_page_rules *page);
