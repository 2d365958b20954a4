/* The report of a check, as text or JSON: the violations as they are found, then the verdict. */
#pragma once

#include "base/output.h"
#include "check/audit.h"
#include "check/claim.h"

typedef struct {
  sf_output output;
  bool json;
  const char *file; /* the schedule's name */
  sf_objectives objectives;
  int64_t violation_count;
} sf_findings;

/* An sf_violation_callback, whose context is an sf_findings. */
void sf_put_violation(void *context, const sf_violation *violation);

/* `totals` is NULL without a schedule, and `judgement` without a certificate. */
void sf_put_verdict(sf_findings *findings, const slotfit_model *model, bool passed,
                    const sf_totals *totals, const sf_judgement *judgement);
