/* One line on a terminal that shows how a search stands, rewritten in place. */
#pragma once

#include "slotfit.h"

typedef struct {
  double shown_at; /* seconds into the search */
  int width;       /* of what is on the line now */
} cli_progress_line;

/* A slotfit_progress_callback, whose context is a zeroed cli_progress_line. */
void cli_show_progress(void *context, const slotfit_progress *progress);
void cli_clear_progress(cli_progress_line *line);
