/* The two halves of sf_model_fit, for a caller that has many meetings to place on one machine. */
#pragma once

#include "model/model.h"

/* All but the job's times. */
sf_fit sf_fit_in_kind(const slotfit_model *model, int32_t job, const sf_choice *choice,
                      int32_t machine);

/* Where the last search of a machine's windows and closures ended. Start it zeroed. */
typedef struct {
  int32_t window, closure;
} sf_time_cursor;

/* With one cursor, neither the starts nor the ends of the spans may fall. */
sf_fit sf_fit_in_time(const sf_machine *machine, sf_span span, sf_time_cursor *cursor);
