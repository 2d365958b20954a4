/* Callbacks for the Python package. Written in C, they need no interpreter lock, and a
 * KeyboardInterrupt cannot strike inside them. */
#pragma once

#include "slotfit.h"

/* Zeroed by the caller, and released with slotfit_python_release. */
typedef struct {
  char *bytes;
  size_t size, capacity;
} slotfit_python_buffer;

/* Appends to `buffer`, and fails only for lack of memory. */
SLOTFIT_API slotfit_sink slotfit_python_sink(slotfit_python_buffer *buffer);
SLOTFIT_API void slotfit_python_release(slotfit_python_buffer *buffer);

/* Solves with these options stop once any thread has raised `flag`, which must outlive them. */
SLOTFIT_API void slotfit_python_watch(slotfit_options *options, bool *flag);
SLOTFIT_API void slotfit_python_raise(bool *flag);
