/* Ctrl-C, and the signals that would otherwise leave a temporary file behind. */
#pragma once

#include "files.h"

/* A signal that ends the program first discards `files`, which must last until it exits. */
void cli_watch_signals(struct cli_files *files);

/* From now on Ctrl-C only asks to stop; pressed again a second later, it ends the program. */
void cli_soften_interrupt(void);

/* A slotfit_stop_callback. */
bool cli_interrupted(void *context);
