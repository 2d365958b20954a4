#include "progress.h"

#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define SECONDS_BETWEEN_UPDATES 0.1

/* A line that wraps cannot be rewritten. */
static int room_on_line(void) {
  struct winsize size;
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col - 1 : 79;
}

void cli_show_progress(void *context, const slotfit_progress *progress) {
  cli_progress_line *line = context;
  if (progress->seconds < line->shown_at + SECONDS_BETWEEN_UPDATES)
    return;
  char best[SLOTFIT_DECIMAL_SIZE] = "none yet";
  char bound[SLOTFIT_DECIMAL_SIZE];
  char gap[32] = "";
  if (progress->has_schedule) {
    slotfit_decimal_format(progress->best, best);
    snprintf(gap, sizeof gap, "  gap %.3f%%", 100 * progress->gap);
  }
  char text[192];
  snprintf(text, sizeof text, "%s: best %s  bound %s%s  %.1f s", progress->objective, best,
           slotfit_decimal_format(progress->bound, bound), gap, progress->seconds);
  const int room = room_on_line();
  line->width =
      fprintf(stderr, "\r%-*.*s", line->width < room ? line->width : room, room, text) - 1;
  line->shown_at = progress->seconds;
}

void cli_clear_progress(cli_progress_line *line) {
  if (line->width > 0)
    fprintf(stderr, "\r%*s\r", line->width, "");
  line->width = 0;
}
