/* What the worker's script gives to WebAssembly. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FROM_HOST(name) __attribute__((import_module("host"), import_name(#name)))

FROM_HOST(now) double host_now(void);

/* The size of a built-in file, or -1. It is copied to `bytes` unless that is NULL. */
FROM_HOST(file) int32_t host_file(const char *path, char *bytes);

/* Adds to the answer of the call under way. */
FROM_HOST(write) void host_write(const char *bytes, size_t size);

/* A line of --verbose. Unlike the progress, it tells of every objective. */
FROM_HOST(log) void host_log(const char *line);

FROM_HOST(stopped) bool host_stopped(void);
