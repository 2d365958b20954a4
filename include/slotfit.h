/* slotfit: fixed interval scheduling. The one public header.
 *
 * Handles are opaque. Whatever a function creates through an `out` argument belongs to the caller,
 * who releases it with the matching _free function; `out` is NULL after a failure, and every _free
 * accepts NULL. Arguments are borrowed for the call unless a function says otherwise. Text is
 * UTF-8. The library keeps no global state: threads may share models and options that nobody
 * changes.
 */
#ifndef SLOTFIT_H
#define SLOTFIT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SLOTFIT_API __attribute__((visibility("default")))

/* ---- Version ---- */

/* Static text such as "1.0.0". */
SLOTFIT_API const char *slotfit_version(void);
/* Static text that lists the optional libraries built in; empty if there are none. */
SLOTFIT_API const char *slotfit_libraries(void);

/* ---- Errors: did the call work? What a search found is a slotfit_status. ---- */

typedef enum {
  SLOTFIT_OK = 0,
  SLOTFIT_ERROR_USAGE = 1,    /* a bad option or argument, or a method that does not apply */
  SLOTFIT_ERROR_INPUT = 2,    /* a file is missing, malformed or past a limit */
  SLOTFIT_ERROR_MEMORY = 3,   /* the system refused memory */
  SLOTFIT_ERROR_IO = 4,       /* reading or writing failed */
  SLOTFIT_ERROR_INTERNAL = 5, /* a result failed its own check and was withheld */
  SLOTFIT_ERROR_REJECTED = 6 /* a witness or schedule is well formed but does not prove its claim */
} slotfit_code;

/* Owned by the caller and filled on failure. Every `error` argument may be NULL. */
typedef struct {
  slotfit_code code;
  int64_t line;       /* from 1; 0 when no line is at fault */
  int64_t column;     /* from 1; 0 when no column is at fault */
  char message[1024]; /* complete by itself: file, line, column, cause and cure */
} slotfit_error;

/* ---- Input, output and numbers ---- */

/* A table may be text, an Excel workbook or iCalendar, as its bytes show. A name such as
 * "book.xlsx#Sheet" picks a sheet, with or without data. */
typedef struct {
  const char *name; /* used in messages; also the path to read ("-": standard input) if no data */
  const void *data; /* the bytes, or NULL */
  size_t size;
  bool canonical; /* written by a program: UTF-8, commas, decimal points, the header first */
} slotfit_source;

typedef struct {
  bool (*write)(void *context, const char *bytes, size_t size); /* false: SLOTFIT_ERROR_IO */
  void *context;
} slotfit_sink;

/* Exactly units / 10^places. */
typedef struct {
  int64_t units;
  int32_t places;
} slotfit_decimal;

#define SLOTFIT_DECIMAL_SIZE 32
/* Writes `value` without trailing zeros into `text`, and returns `text`. */
SLOTFIT_API const char *slotfit_decimal_format(slotfit_decimal value,
                                               char text[SLOTFIT_DECIMAL_SIZE]);

/* ---- Options: named as the command's flags, without the dashes in front ---- */

typedef struct slotfit_options slotfit_options;

typedef struct {
  const char *name;
  const char *value_name; /* NULL for a switch, which takes "yes" or "no" */
  const char *help;
  bool shapes_model; /* read by slotfit_model_read, not only by slotfit_solve */
} slotfit_option_info;

typedef struct {
  const char *objective; /* the first of the list, such as "weight" */
  bool has_schedule;
  slotfit_decimal best; /* meaningful only with a schedule */
  slotfit_decimal bound;
  double gap;
  double seconds;
} slotfit_progress;

/* What the option "set" can change: an engine, whose value is on or off, or a parameter. The names
 * may differ between versions. */
typedef struct {
  const char *name, *value, *help; /* the value is the default */
} slotfit_setting_info;

/* All run on the thread that called slotfit_solve. */
typedef void (*slotfit_progress_callback)(void *context, const slotfit_progress *progress);
typedef bool (*slotfit_stop_callback)(void *context); /* true: return the best so far */

/* Gets each line of the log that the option "verbose" keeps, as it is made and without its end. */
typedef void (*slotfit_log_callback)(void *context, const char *line);

/* Makes the defaults; free them with slotfit_options_free. */
SLOTFIT_API slotfit_code slotfit_options_new(slotfit_options **out, slotfit_error *error);
SLOTFIT_API void slotfit_options_free(slotfit_options *options);
/* Copies `value`. "column", "where", "default" and "set" add up; any other option is replaced. */
SLOTFIT_API slotfit_code slotfit_options_set(slotfit_options *options, const char *name,
                                             const char *value, slotfit_error *error);
/* `context` must outlive every solve that uses these options. */
SLOTFIT_API void slotfit_options_on_progress(slotfit_options *options,
                                             slotfit_progress_callback callback, void *context);
SLOTFIT_API void slotfit_options_on_stop(slotfit_options *options, slotfit_stop_callback callback,
                                         void *context);
SLOTFIT_API void slotfit_options_on_log(slotfit_options *options, slotfit_log_callback callback,
                                        void *context);
/* The option "start", for a schedule that may be in memory. Copies the name and the data. */
SLOTFIT_API slotfit_code slotfit_options_set_start(slotfit_options *options,
                                                   const slotfit_source *schedule,
                                                   slotfit_error *error);
/* The option "travel", for a table that may be in memory. Copies the name and the data. */
SLOTFIT_API slotfit_code slotfit_options_set_travel(slotfit_options *options,
                                                    const slotfit_source *travel,
                                                    slotfit_error *error);
/* Fills `info` with static text; false past the last. */
SLOTFIT_API bool slotfit_setting_at(size_t index, slotfit_setting_info *info);
/* A static row of the table of options; NULL past the last. */
SLOTFIT_API const slotfit_option_info *slotfit_option_at(size_t index);

/* ---- Models ---- */

typedef struct slotfit_model slotfit_model;

/* `machines`, `closures` and `options` may be NULL. The option "machine-count" stands in for a
 * table of identical machines, and a workbook of jobs brings its own sheets named machines,
 * closures and travel. The model copies all that it needs. Free it with slotfit_model_free. */
SLOTFIT_API slotfit_code slotfit_model_read(const slotfit_source *jobs,
                                            const slotfit_source *machines,
                                            const slotfit_source *closures,
                                            const slotfit_options *options, slotfit_model **out,
                                            slotfit_error *error);
/* Call it after freeing every result of the model. */
SLOTFIT_API void slotfit_model_free(slotfit_model *model);
/* Names and warnings belong to the model; NULL for an index out of range. */
SLOTFIT_API int32_t slotfit_model_job_count(const slotfit_model *model);
SLOTFIT_API int32_t slotfit_model_machine_count(const slotfit_model *model);
SLOTFIT_API const char *slotfit_model_job_name(const slotfit_model *model, int32_t job);
SLOTFIT_API const char *slotfit_model_machine_name(const slotfit_model *model, int32_t machine);
SLOTFIT_API const char *slotfit_model_warning(const slotfit_model *model, size_t index);

/* A builder makes a model in memory, from whole numbers. Machines and jobs are numbered from 0 in
 * the order added; names are copied, and a NULL name is made up from the number. */
typedef struct slotfit_builder slotfit_builder;

#define SLOTFIT_NO_MACHINE (-1)
#define SLOTFIT_ANY_MACHINE (-2)

/* Makes an empty builder; free it with slotfit_builder_free. */
SLOTFIT_API slotfit_code slotfit_builder_new(slotfit_builder **out, slotfit_error *error);
SLOTFIT_API void slotfit_builder_free(slotfit_builder *builder);
/* Copies `name`. `cost` is that of using it at all, and `buffer` the least time between two jobs.
 */
SLOTFIT_API slotfit_code slotfit_builder_add_machine(slotfit_builder *builder, const char *name,
                                                     int64_t cost, int64_t buffer,
                                                     slotfit_error *error);
/* A machine with any windows takes only jobs that lie within one of them. */
SLOTFIT_API slotfit_code slotfit_builder_add_window(slotfit_builder *builder, int32_t machine,
                                                    int64_t start, int64_t end,
                                                    slotfit_error *error);
/* The machine takes no job that overlaps this time. */
SLOTFIT_API slotfit_code slotfit_builder_add_closure(slotfit_builder *builder, int32_t machine,
                                                     int64_t start, int64_t end,
                                                     slotfit_error *error);
/* Copies `name`. The job can run nowhere until it is given an option. */
SLOTFIT_API slotfit_code slotfit_builder_add_job(slotfit_builder *builder, const char *name,
                                                 bool required, slotfit_error *error);
/* Lets `job` run on `machine`, or on SLOTFIT_ANY_MACHINE. */
SLOTFIT_API slotfit_code slotfit_builder_add_option(slotfit_builder *builder, int32_t job,
                                                    int32_t machine, int64_t start, int64_t end,
                                                    int64_t weight, slotfit_error *error);
/* Where the job is today; if `locked`, it must stay there. */
SLOTFIT_API slotfit_code slotfit_builder_set_current(slotfit_builder *builder, int32_t job,
                                                     int32_t machine, bool locked,
                                                     slotfit_error *error);
/* A further machine that the job is on today, or may be on without having moved. */
SLOTFIT_API slotfit_code slotfit_builder_add_current(slotfit_builder *builder, int32_t job,
                                                     int32_t machine, slotfit_error *error);
/* A machine takes no job whose size passes its capacity. At first, sizes are 0 and machines have no
 * capacity, so that they take any job and have no room to spare. */
SLOTFIT_API slotfit_code slotfit_builder_set_capacity(slotfit_builder *builder, int32_t machine,
                                                      int64_t capacity, slotfit_error *error);
SLOTFIT_API slotfit_code slotfit_builder_set_size(slotfit_builder *builder, int32_t job,
                                                  int64_t size, slotfit_error *error);
/* The job also holds its machine this long before its start, and after its end. */
SLOTFIT_API slotfit_code slotfit_builder_set_buffers(slotfit_builder *builder, int32_t job,
                                                     int64_t before, int64_t after,
                                                     slotfit_error *error);
/* The job takes `count` machines at once. */
SLOTFIT_API slotfit_code slotfit_builder_set_machines_needed(slotfit_builder *builder, int32_t job,
                                                             int32_t count, slotfit_error *error);
/* Makes the job a series. It meets again, on the same machine, this much later than each of its
 * options starts and ends. Meetings may be added in any order. */
SLOTFIT_API slotfit_code slotfit_builder_add_meeting(slotfit_builder *builder, int32_t job,
                                                     int64_t start_shift, int64_t end_shift,
                                                     slotfit_error *error);

/* Jobs that share a label are all left out, or else all placed: on one machine, or anywhere. */
typedef enum { SLOTFIT_SAME_MACHINE = 0, SLOTFIT_ALL_OR_NONE = 1 } slotfit_tie;

/* Copies `label`; NULL unties the job. */
SLOTFIT_API slotfit_code slotfit_builder_set_tie(slotfit_builder *builder, int32_t job,
                                                 slotfit_tie tie, const char *label,
                                                 slotfit_error *error);
/* The two machines are never held at the same time. */
SLOTFIT_API slotfit_code slotfit_builder_add_block(slotfit_builder *builder, int32_t machine,
                                                   int32_t other, slotfit_error *error);

typedef enum { SLOTFIT_MAX_JOBS = 0, SLOTFIT_MAX_TIME = 1, SLOTFIT_MAX_SPAN = 2 } slotfit_limit;
/* For days and weeks, the builder's times count as minutes from a Monday's midnight. */
typedef enum { SLOTFIT_OVERALL = 0, SLOTFIT_PER_DAY = 1, SLOTFIT_PER_WEEK = 2 } slotfit_period;

/* Caps the machine's jobs, its time in jobs, or the time from its first start to its last end. */
SLOTFIT_API slotfit_code slotfit_builder_set_limit(slotfit_builder *builder, int32_t machine,
                                                   slotfit_limit limit, slotfit_period period,
                                                   int64_t most, slotfit_error *error);
/* Places are names, which are copied; NULL is anywhere. Once there is a place, a machine gets from
 * one to another only by a trip. These give where a job starts and ends, and where a machine sets
 * out from and returns to. */
SLOTFIT_API slotfit_code slotfit_builder_set_job_places(slotfit_builder *builder, int32_t job,
                                                        const char *start, const char *end,
                                                        slotfit_error *error);
SLOTFIT_API slotfit_code slotfit_builder_set_machine_places(slotfit_builder *builder,
                                                            int32_t machine, const char *start,
                                                            const char *end, slotfit_error *error);

#define SLOTFIT_NO_WAY (-1)

/* A trip also serves the way back, and staying in a place is free, unless those are added too. A
 * `time` of SLOTFIT_NO_WAY rules the trip out. */
SLOTFIT_API slotfit_code slotfit_builder_add_trip(slotfit_builder *builder, const char *from,
                                                  const char *to, int64_t time, int64_t cost,
                                                  slotfit_error *error);
/* The builder stays usable, and the model does not depend on it. Free the model with
 * slotfit_model_free. */
SLOTFIT_API slotfit_code slotfit_builder_finish(const slotfit_builder *builder, slotfit_model **out,
                                                slotfit_error *error);

/* ---- Solving ---- */

typedef struct slotfit_result slotfit_result;

typedef enum {
  SLOTFIT_OPTIMAL = 0,    /* proven best, for every objective in the list */
  SLOTFIT_FEASIBLE = 1,   /* meets the requirements and the target */
  SLOTFIT_INFEASIBLE = 2, /* proven: the required jobs or the target cannot be had */
  SLOTFIT_UNKNOWN = 3     /* a limit came first */
} slotfit_status;

typedef enum {
  SLOTFIT_FIGURE_WEIGHT = 0,
  SLOTFIT_FIGURE_MACHINES_USED = 1,
  SLOTFIT_FIGURE_COST = 2,
  SLOTFIT_FIGURE_MOVES = 3,
  SLOTFIT_FIGURE_BOUND = 4 /* on the first objective */
} slotfit_figure;

/* The result borrows `model`, which must outlive it. `options` may be NULL. Free the result with
 * slotfit_result_free. */
SLOTFIT_API slotfit_code slotfit_solve(const slotfit_model *model, const slotfit_options *options,
                                       slotfit_result **out, slotfit_error *error);
SLOTFIT_API void slotfit_result_free(slotfit_result *result);
SLOTFIT_API slotfit_status slotfit_result_status(const slotfit_result *result);
/* A result that misses its target may still hold a schedule. */
SLOTFIT_API bool slotfit_result_has_schedule(const slotfit_result *result);
/* Only the bound means anything without a schedule, and it is void beside a conflict. */
SLOTFIT_API slotfit_decimal slotfit_result_figure(const slotfit_result *result,
                                                  slotfit_figure figure);

typedef struct {
  const char *name;
  slotfit_decimal value; /* meaningful only with a schedule */
  slotfit_decimal bound; /* it holds given the values of the objectives before it */
} slotfit_objective;

/* Fills `objective` with that at `index` of the list; false past the last. */
SLOTFIT_API bool slotfit_result_objective(const slotfit_result *result, int32_t index,
                                          slotfit_objective *objective);
/* How far the first objective may be from its best, from 0 to 1. */
SLOTFIT_API double slotfit_result_gap(const slotfit_result *result);
SLOTFIT_API double slotfit_result_seconds(const slotfit_result *result);
/* SLOTFIT_NO_MACHINE for a job left out, and the first for a job that needs several. */
SLOTFIT_API int32_t slotfit_result_machine(const slotfit_result *result, int32_t job);
/* Gives the number of machines that the job is on, and fills `machines` with the first `room` of
 * them, in ascending order. */
SLOTFIT_API int32_t slotfit_result_machines(const slotfit_result *result, int32_t job,
                                            int32_t *machines, int32_t room);
/* The jobs that cannot be placed together; the array belongs to the result. */
SLOTFIT_API const int32_t *slotfit_result_conflict(const slotfit_result *result, int32_t *count);

typedef enum {
  SLOTFIT_TIME_NUMBER = 0,
  SLOTFIT_TIME_DATE = 1,
  SLOTFIT_TIME_DATETIME = 2,
  SLOTFIT_TIME_CLOCK = 3
} slotfit_time_kind;

/* What a model's whole-number times mean. Dates and date-times count ticks from 1970-01-01 (UTC if
 * `zoned`), and clock times from the first midnight. */
typedef struct {
  slotfit_time_kind kind;
  int64_t ticks_per_unit; /* the unit is 1 for numbers, and otherwise a day */
  int64_t inclusive;      /* the ticks that the option "inclusive-end" added to each end */
  bool zoned;
  int32_t utc_offset; /* in seconds east, of the first time read */
} slotfit_time_scale;

SLOTFIT_API slotfit_time_scale slotfit_model_time_scale(const slotfit_model *model);
/* Fills `ticks` with the job's start and exclusive end; for a job left out, those of its first
 * option. False, with nothing filled, if there is no such job or it has no option. */
SLOTFIT_API bool slotfit_result_span(const slotfit_result *result, int32_t job, int64_t ticks[2]);
/* The same for the job's meeting at `index`, on one of its machines or on SLOTFIT_ANY_MACHINE. Only
 * a series has more than one. False past the last. */
SLOTFIT_API bool slotfit_result_meeting(const slotfit_result *result, int32_t job, int32_t machine,
                                        int32_t index, int64_t ticks[2]);
/* The same job's end as the table means it, without what "inclusive-end" or "min-duration" adds.
 * False if there is none, or the job never ends. */
SLOTFIT_API bool slotfit_result_stated_end(const slotfit_result *result, int32_t job,
                                           int64_t *tick);
/* The name of the zone that the model's times are told in, or NULL. It belongs to the model. */
SLOTFIT_API const char *slotfit_model_time_zone(const slotfit_model *model);
/* The job table's own columns, which a schedule carries along. The text belongs to the model; NULL
 * for an index out of range. */
SLOTFIT_API const char *slotfit_model_carried_name(const slotfit_model *model, int32_t column);
SLOTFIT_API const char *slotfit_result_carried(const slotfit_result *result, int32_t job,
                                               int32_t column);

typedef enum {
  SLOTFIT_FORMAT_CSV = 0,
  SLOTFIT_FORMAT_JSON = 1,
  SLOTFIT_FORMAT_HTML = 2,
  SLOTFIT_FORMAT_SUMMARY = 3,     /* a few lines for a person */
  SLOTFIT_FORMAT_TEXT_CHART = 4,  /* nothing if the schedule is too large for a terminal */
  SLOTFIT_FORMAT_CERTIFICATE = 5, /* needs the option "certify" at solve time */
  SLOTFIT_FORMAT_XLSX = 6,
  SLOTFIT_FORMAT_ICS = 7, /* needs times with dates */
  /* The job table again, with the new machines as "current". These need a schedule, and the option
   * "updatable" when the model is read. */
  SLOTFIT_FORMAT_UPDATE = 8, /* as the kind of file that it came from, which it may replace */
  SLOTFIT_FORMAT_UPDATE_CSV = 9,
  SLOTFIT_FORMAT_UPDATE_XLSX = 10,
  SLOTFIT_FORMAT_LOG = 11 /* empty without the option "verbose" */
} slotfit_format;

/* Gives, before any search, the error that writing this model's results in `format` is bound to. */
SLOTFIT_API slotfit_code slotfit_model_can_write(const slotfit_model *model, slotfit_format format,
                                                 slotfit_error *error);

/* The sink is used only during the call, and must copy the bytes that it wants to keep. */
SLOTFIT_API slotfit_code slotfit_result_write(const slotfit_result *result, slotfit_format format,
                                              slotfit_sink sink, slotfit_error *error);
/* Writes why `job` is left out; nothing for a job that is placed. */
SLOTFIT_API slotfit_code slotfit_result_reason(const slotfit_result *result, int32_t job,
                                               slotfit_sink sink, slotfit_error *error);

/* ---- Checking and exporting ---- */

/* Checks a schedule, a certificate or both (one may be NULL), and writes every finding to `report`,
 * as text or JSON. A schedule that breaks the rules is no error: it clears `*passed`. */
SLOTFIT_API slotfit_code slotfit_check(const slotfit_model *model, const slotfit_options *options,
                                       const slotfit_source *schedule,
                                       const slotfit_source *certificate, bool json,
                                       slotfit_sink report, bool *passed, slotfit_error *error);

typedef enum { SLOTFIT_EXPORT_LP = 0, SLOTFIT_EXPORT_MPS = 1 } slotfit_export_format;

/* Writes the model as an integer programme, and keeps nothing. */
SLOTFIT_API slotfit_code slotfit_export(const slotfit_model *model, const slotfit_options *options,
                                        slotfit_export_format format, slotfit_sink sink,
                                        slotfit_error *error);

/* ---- The paper's constructions, and generators ---- */

typedef struct slotfit_reduction slotfit_reduction;

/* `k` is 0 for a graph that gives its own colours. A reduction copies all that it needs. Free it
 * with slotfit_reduction_free. */
SLOTFIT_API slotfit_code slotfit_reduce_clique(const slotfit_source *graph, int32_t k,
                                               bool as_printed, slotfit_reduction **out,
                                               slotfit_error *error);
/* From a DIMACS formula; free the reduction with slotfit_reduction_free. */
SLOTFIT_API slotfit_code slotfit_reduce_sat(const slotfit_source *formula, slotfit_reduction **out,
                                            slotfit_error *error);
/* From eligible to unrelated machines; free the reduction with slotfit_reduction_free. */
SLOTFIT_API slotfit_code slotfit_reduce_unrelated(const slotfit_model *model,
                                                  slotfit_reduction **out, slotfit_error *error);
SLOTFIT_API void slotfit_reduction_free(slotfit_reduction *reduction);
SLOTFIT_API int32_t slotfit_reduction_job_count(const slotfit_reduction *reduction);
SLOTFIT_API int32_t slotfit_reduction_machine_count(const slotfit_reduction *reduction);
/* The weight that means yes; for slotfit_reduce_unrelated, the rise of the optimum. */
SLOTFIT_API slotfit_decimal slotfit_reduction_target(const slotfit_reduction *reduction);
/* Writes the job table as CSV. */
SLOTFIT_API slotfit_code slotfit_reduction_write(const slotfit_reduction *reduction,
                                                 slotfit_sink jobs, slotfit_error *error);
/* Turns a clique or a satisfying assignment into the schedule that reaches the target. */
SLOTFIT_API slotfit_code slotfit_reduction_witness(const slotfit_reduction *reduction,
                                                   const slotfit_source *witness,
                                                   slotfit_sink schedule, slotfit_error *error);
/* The way back: writes the verified clique or assignment, or gives SLOTFIT_ERROR_REJECTED. */
SLOTFIT_API slotfit_code slotfit_reduction_lift(const slotfit_reduction *reduction,
                                                const slotfit_source *schedule,
                                                slotfit_sink witness, slotfit_error *error);

/* `family` is elig, prop, unrel, unit, identical or sat34; for sat34, `size` counts variables and
 * `machines` is ignored. */
SLOTFIT_API slotfit_code slotfit_generate(const char *family, int64_t size, int64_t machines,
                                          uint64_t seed, slotfit_sink sink, slotfit_error *error);

#ifdef __cplusplus
}
#endif

#endif
