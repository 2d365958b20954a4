/* The files of one call. An output is written under a temporary name and renamed when all are
 * whole, so that a failure never damages an earlier result. */
#pragma once

#include "command.h"

#include <limits.h>
#include <sys/stat.h>

enum { CLI_MOST_FILES = 12 };

typedef enum { CLI_READ, CLI_STREAM, CLI_REPLACE } cli_file_use;

typedef struct {
  struct cli_files *all;
  cli_file_use use;
  const char *name; /* for messages */
  bool standard;    /* it was named by "-" */
  bool exists;
  struct stat status;  /* of the file, or of its folder if it does not exist */
  char path[PATH_MAX]; /* past any symbolic links */
  char temporary[PATH_MAX + 64];
  volatile bool has_temporary; /* read by a signal handler */
  int descriptor;              /* -1: not open */
  int failure;                 /* the errno of the first write that failed */
  bool terminal;
  char last_byte;
} cli_file;

struct cli_files {
  cli_file items[CLI_MOST_FILES];
  int count;
};

/* Puts every output in place. Does nothing more when called again. */
slotfit_code cli_keep_outputs(cli_call *call);

/* Removes what has not been kept. Safe in a signal handler. */
void cli_discard_outputs(struct cli_files *files);

/* Says which output failed, and why, if `code` is the library's word that one did. */
slotfit_code cli_explain_failure(cli_call *call, slotfit_code code);

/* Whether the reader of an output has gone away, which is no failure. */
bool cli_pipe_closed(const struct cli_files *files);

/* Between files.c, which decides where outputs go, and writing.c. */
bool cli_file_write(void *file, const char *bytes, size_t size);
int cli_file_probe(cli_file *file); /* 0, or the errno that writing would meet */
