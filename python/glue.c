#include "glue.h"

#include <stdlib.h>
#include <string.h>

static bool append(void *context, const char *bytes, size_t size) {
  slotfit_python_buffer *buffer = context;
  if (size > buffer->capacity - buffer->size) {
    const size_t capacity = 2 * buffer->size + size;
    char *larger = realloc(buffer->bytes, capacity);
    if (!larger)
      return false;
    buffer->bytes = larger;
    buffer->capacity = capacity;
  }
  if (size > 0)
    memcpy(buffer->bytes + buffer->size, bytes, size);
  buffer->size += size;
  return true;
}

slotfit_sink slotfit_python_sink(slotfit_python_buffer *buffer) {
  return (slotfit_sink){append, buffer};
}

void slotfit_python_release(slotfit_python_buffer *buffer) {
  free(buffer->bytes);
  *buffer = (slotfit_python_buffer){0};
}

static bool is_raised(void *flag) {
  return __atomic_load_n((bool *)flag, __ATOMIC_RELAXED);
}

void slotfit_python_watch(slotfit_options *options, bool *flag) {
  slotfit_options_on_stop(options, is_raised, flag);
}

void slotfit_python_raise(bool *flag) {
  __atomic_store_n(flag, true, __ATOMIC_RELAXED);
}
