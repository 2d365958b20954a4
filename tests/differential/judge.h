/* Whether a result is true to the instance. */
#pragma once

#include "brute.h"
#include "slotfit.h"
#include "tables.h"

typedef struct {
  const instance *problem;
  const truth *answer;
  disguise look;
  int64_t target;  /* or BLANK */
  int gap_percent; /* 0: none */
  bool work_limited, certified;
} question;

/* NULL if all is well; otherwise what is wrong. */
const char *judge(const question *asked, const slotfit_model *model, const slotfit_options *options,
                  const slotfit_result *result);

/* A sink that appends to `out`. */
slotfit_sink sink_into(text *out);

static inline slotfit_source source_of(const char *name, const text *content) {
  return (slotfit_source){.name = name, .data = content->bytes, .size = content->size};
}
