#include "sandbox.h"

#include <dirent.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

int command_main(int count, char **words);

enum { MOST_WORDS = 32 };

static const char *const names[] = {"stdout", "stderr",   "out",         "extra", "in",
                                    "jobs",   "schedule", "certificate", ".",     ".."};
enum { NAME_COUNT = sizeof names / sizeof *names };

static char folder[4096];

int sandbox_enter(void **state) {
  (void)state;
  /* Memory, where there is some: a disk makes thousands of renames slow. */
  const char *parent = access("/dev/shm", W_OK) == 0 ? "/dev/shm" : "/tmp";
  snprintf(folder, sizeof folder, "%s/slotfit-faults-XXXXXX", parent);
  return mkdtemp(folder) && chdir(folder) == 0 && symlink(INPUTS, "in") == 0 ? 0 : -1;
}

int sandbox_leave(void **state) {
  (void)state;
  for (int index = 0; index < NAME_COUNT; index++)
    (void)unlink(names[index]);
  return rmdir(folder);
}

void sandbox_store(const char *name, const char *text) {
  FILE *file = fopen(name, "w");
  assert_non_null(file);
  fputs(text, file);
  assert_int_equal(fclose(file), 0);
}

static char *load(const char *name) {
  FILE *file = fopen(name, "r");
  assert_non_null(file);
  char *text = NULL;
  size_t capacity = 0;
  if (getdelim(&text, &capacity, '\0', file) < 0)
    text[0] = '\0';
  fclose(file);
  return text;
}

static bool is_littered(void) {
  DIR *entries = opendir(".");
  bool littered = !entries;
  for (const struct dirent *entry = NULL; entries && (entry = readdir(entries)) != NULL;) {
    int index = 0;
    while (index < NAME_COUNT && strcmp(names[index], entry->d_name) != 0)
      index++;
    littered |= index == NAME_COUNT;
  }
  if (entries)
    closedir(entries);
  return littered;
}

/* Gives a copy of what the descriptor was. */
static int redirect(int descriptor, const char *name) {
  const int saved = dup(descriptor);
  FILE *file = fopen(name, "w");
  assert_non_null(file);
  assert_int_equal(dup2(fileno(file), descriptor), descriptor);
  fclose(file);
  return saved;
}

outcome sandbox_run(const char *line, fault_kind kind, long nth) {
  char copy[1024];
  snprintf(copy, sizeof copy, "slotfit %s", line);
  char *words[MOST_WORDS + 1] = {0};
  int count = 0;
  for (char *rest = copy; rest && count < MOST_WORDS;)
    words[count++] = strsep(&rest, " ");
  sandbox_store(names[FILE_OUT], EARLIER_RESULT);
  sandbox_store(names[FILE_EXTRA], EARLIER_RESULT);

  fflush(NULL);
  const int saved[] = {redirect(STDOUT_FILENO, names[STANDARD_OUTPUT]),
                       redirect(STDERR_FILENO, names[STANDARD_ERROR])};
  fault_arm(kind, nth);
  outcome result = {.exit_code = command_main(count, words)};
  result.fault = fault_disarm();
  for (int index = 0; index < 2; index++) {
    (void)dup2(saved[index], STDOUT_FILENO + index);
    (void)close(saved[index]);
  }

  result.littered = is_littered();
  for (int index = 0; index < CAPTURE_COUNT; index++)
    result.texts[index] = load(names[index]);
  return result;
}

void outcome_free(outcome *result) {
  for (int index = 0; index < CAPTURE_COUNT; index++)
    free(result->texts[index]);
}
