#include "read/ptask.h"

#include "base/decimal.h"
#include "base/numbers.h"
#include "model/limits.h"
#include "read/number.h"

#include <inttypes.h>
#include <string.h>

/* The least that a task's "0 1" or a worker's "0:" takes of the file. */
enum { LEAST_TASK_BYTES = 4, LEAST_WORKER_BYTES = 2 };

typedef struct {
  const sf_text *text;
  slotfit_error *error;
  const char *at, *line_start;
  int32_t line;
} scanner;

static void skip_blanks_and_comments(scanner *s) {
  for (;; s->at++) {
    if (*s->at == '#')
      s->at += strcspn(s->at, "\r\n");
    if (*s->at == '\n' || (*s->at == '\r' && s->at[1] != '\n')) {
      s->line++;
      s->line_start = s->at + 1;
    } else if (*s->at != ' ' && *s->at != '\t' && *s->at != '\r') {
      return;
    }
  }
}

static bool take_symbol(scanner *s, char symbol) {
  skip_blanks_and_comments(s);
  const bool found = *s->at == symbol;
  s->at += found;
  return found;
}

static bool take_key(scanner *s, const char *key) {
  skip_blanks_and_comments(s);
  return sf_take_word(&s->at, key) && take_symbol(s, '=');
}

static scanner start_scanner(const sf_text *text, slotfit_error *error) {
  return (scanner){text, error, text->bytes, text->bytes, 1};
}

bool sf_is_ptask(const sf_text *text) {
  scanner s = start_scanner(text, NULL);
  if (text->canonical || !take_key(&s, "Type"))
    return false;
  skip_blanks_and_comments(&s);
  return sf_is_digit(*s.at) || !*s.at;
}

#define FAIL_HERE(s, ...)                                                                          \
  sf_fail_at((s)->error, (s)->text->name, (s)->line, (s)->at - (s)->line_start + 1, __VA_ARGS__)

static slotfit_code fail_expected(const scanner *s, const char *expected) {
  if (!*s->at)
    return FAIL_HERE(s, "the file ends where %s should follow; it may have been cut short",
                     expected);
  return FAIL_HERE(s, "found \"%s\" where %s should be; check this line and the counts before it",
                   SF_EXCERPT_TO(s->at, s->at + strcspn(s->at, " \t\r\n")), expected);
}

static slotfit_code take_number(scanner *s, const char *expected, int64_t most, int64_t *value) {
  skip_blanks_and_comments(s);
  const char *end = s->at;
  if (sf_scan_digits(&end, 18, value) == 0)
    return fail_expected(s, expected);
  if (*value > most || sf_is_digit(*end))
    return FAIL_HERE(s, "%s is past the limit of %" PRId64 " for %s; correct it",
                     SF_EXCERPT_TO(s->at, s->at + strspn(s->at, "0123456789")), most, expected);
  s->at = end;
  return SLOTFIT_OK;
}

/* The quick way through the lists that make up nearly all of a file; false leaves `s` as it was. */
static bool take_plain_number(scanner *s, int64_t most, int64_t *value) {
  const char *at = s->at;
  while (*at == ' ')
    at++;
  if (sf_scan_digits(&at, 8, value) == 0 || *value > most || sf_is_digit(*at))
    return false;
  s->at = at;
  return true;
}

static slotfit_code take_count(scanner *s, const char *key, const char *expected, int32_t most,
                               int32_t least_bytes, int32_t *count) {
  int64_t value = 0;
  if (!take_key(s, key))
    return fail_expected(s, expected);
  SF_TRY(take_number(s, expected, most, &value));
  if (value * least_bytes > s->text->size - (s->at - s->text->bytes))
    return sf_fail_at(s->error, s->text->name, s->line, 0,
                      "\"%s = %" PRId64
                      "\" promises more than the file holds; it may have been cut short",
                      key, value);
  *count = (int32_t)value;
  return SLOTFIT_OK;
}

static slotfit_code read_tasks(sf_draft *draft, scanner *s) {
  slotfit_model *model = draft->model;
  const int64_t unit = sf_power_of_ten(model->time.places);
  int32_t count = 0;
  SF_TRY(take_count(s, "Jobs", "\"Jobs = N\"", SF_MAX_JOBS, LEAST_TASK_BYTES, &count));
  SF_TRY(sf_draft_make_rows(draft, count, count));
  for (int32_t job = 0; job < count; job++) {
    sf_span span;
    SF_TRY(take_number(s, "a task's start", SF_MAX_TIME / unit - 1, &span.start));
    SF_TRY(take_number(s, "a task's end", SF_MAX_TIME / unit - 1, &span.end));
    if (span.end < span.start)
      return sf_fail_at(s->error, s->text->name, s->line, 0,
                        "task %d ends before it starts; correct its times", job);
    model->rows[job] = (sf_row){.start = span.start * unit,
                                .end = span.end * unit + model->time.inclusive,
                                .line = s->line};
    model->jobs[job] = (sf_job){.name = sf_draft_name(draft, "", "", job), .row = job};
    draft->row_jobs[job] = job;
  }
  model->job_count = count;
  return model->arena.failed ? sf_fail_memory(s->error) : SLOTFIT_OK;
}

/* The file lists tasks by worker and the model lists workers by task, so the lists are kept and
 * each task's runs of consecutive workers counted, to be laid out in one more pass. */
typedef struct {
  int32_t *tasks;
  int64_t capacity;
  int32_t *list_ends;    /* of each worker, in `tasks` */
  int32_t *after_worker; /* of each task: one more than its last worker so far, or -1 */
  int32_t *runs;         /* of each task */
} qualifications;

static slotfit_code read_worker(sf_draft *draft, scanner *s, qualifications *q, int32_t worker) {
  int32_t used = worker > 0 ? q->list_ends[worker - 1] : 0;
  int64_t count = 0;
  SF_TRY(take_number(s, "a worker's count of tasks", SF_MAX_OPTIONS - used, &count));
  if (!take_symbol(s, ':'))
    return fail_expected(s, "the colon after a worker's count");
  const int32_t last_task = draft->model->job_count - 1;
  if (!SF_RESERVE(&draft->scratch, q->tasks, q->capacity, used + SF_MIN(count, last_task + 1)))
    return sf_fail_memory(s->error);
  for (int64_t task = 0; count > 0; count--) {
    if (!take_plain_number(s, last_task, &task))
      SF_TRY(take_number(s, "a task's number", last_task, &task));
    if (q->after_worker[task] > worker)
      continue;
    q->runs[task] += q->after_worker[task] < worker;
    q->after_worker[task] = worker + 1;
    q->tasks[used++] = (int32_t)task;
  }
  q->list_ends[worker] = used;
  return SLOTFIT_OK;
}

static slotfit_code lay_out_choices(slotfit_model *model, const qualifications *q,
                                    slotfit_error *error) {
  int32_t *last_choice = q->runs;
  for (int32_t job = 0; job < model->job_count; job++) {
    const int32_t runs = q->runs[job];
    last_choice[job] = model->choice_count - 1;
    model->choice_count += runs;
    q->after_worker[job] = -1;
  }
  model->choices = SF_NEW_RAW(&model->arena, sf_choice, model->choice_count);
  if (!model->choices)
    return sf_fail_memory(error);
  for (int32_t worker = 0, at = 0; worker < model->machine_count; worker++)
    for (; at < q->list_ends[worker]; at++) {
      const int32_t job = q->tasks[at];
      if (q->after_worker[job] == worker)
        model->choices[last_choice[job]].machines.count++;
      else
        model->choices[++last_choice[job]] =
            (sf_choice){{worker, 1}, job, model->rows[job].start, 1};
      q->after_worker[job] = worker + 1;
    }
  return SLOTFIT_OK;
}

static slotfit_code read_workers(sf_reader *reader, scanner *s) {
  sf_draft *draft = &reader->draft;
  const int32_t jobs = draft->model->job_count;
  int32_t count = 0;
  SF_TRY(take_count(s, "Qualifications", "\"Qualifications = N\"", SF_MAX_MACHINES,
                    LEAST_WORKER_BYTES, &count));
  qualifications q = {.tasks = SF_NEW(&draft->scratch, int32_t, 0),
                      .list_ends = SF_NEW(&draft->scratch, int32_t, count),
                      .after_worker = SF_NEW_RAW(&draft->scratch, int32_t, jobs),
                      .runs = SF_NEW(&draft->scratch, int32_t, jobs)};
  if (draft->scratch.failed)
    return sf_fail_memory(s->error);
  for (int32_t job = 0; job < jobs; job++)
    q.after_worker[job] = -1;
  for (int32_t worker = 0; worker < count; worker++)
    SF_TRY(read_worker(draft, s, &q, worker));
  skip_blanks_and_comments(s);
  if (*s->at)
    return fail_expected(s, "the end of the file");
  SF_TRY(sf_draft_make_machines(draft, count, reader->buffer, "", 0));
  return lay_out_choices(draft->model, &q, s->error);
}

slotfit_code sf_read_ptask(sf_reader *reader, const sf_text *text) {
  scanner s = start_scanner(text, reader->error);
  int64_t type = 0;
  take_key(&s, "Type");
  SF_TRY(take_number(&s, "the type", INT64_MAX, &type));
  if (type != 1)
    return sf_fail_at(s.error, text->name, s.line, 0, "only ptask files of \"Type = 1\" are read");
  reader->draft.model->prefers_fewest = true;
  SF_TRY(read_tasks(&reader->draft, &s));
  return read_workers(reader, &s);
}
