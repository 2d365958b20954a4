/* The checkers' test of eligibility against the compiler's, on every job and machine. */
#include "check/eligibility.h"
#include "support/trial.h"

enum { JOBS = 24, MACHINES = 9, TAGS = 5, TAG_SETS = 6, MOST_SPANS = 3000 };

typedef struct {
  slotfit_model model;
  sf_job jobs[JOBS];
  sf_row rows[JOBS * MACHINES];
  sf_choice choices[JOBS * MACHINES];
  sf_machine machines[MACHINES];
  sf_tag_set tag_sets[TAG_SETS];
  int32_t tags[TAG_SETS][TAGS];
  sf_span windows[MACHINES][MOST_SPANS], closures[MACHINES][MOST_SPANS];
} drawn;

/* Times are close together, so that ends often meet. */
typedef struct {
  sf_random dice;
  int64_t origin;
  int32_t spans; /* about as many windows as fill the horizon */
} drawing;

static int32_t below(drawing *d, int32_t limit) {
  return sf_random_below(&d->dice, limit);
}

static int32_t draw_spans(drawing *d, int32_t shortest, int32_t longest, int32_t widest_gap,
                          sf_span *spans) {
  const int32_t count = below(d, 3) ? d->spans : below(d, 2);
  int64_t time = d->origin;
  for (int32_t at = 0; at < count; at++) {
    spans[at].start = time + 1 + below(d, widest_gap);
    time = spans[at].end = spans[at].start + shortest + below(d, longest);
  }
  return count;
}

static void draw_machines(drawing *d, drawn *made) {
  for (int32_t set = 0; set < TAG_SETS; set++) {
    made->tag_sets[set] = (sf_tag_set){made->tags[set], 0};
    for (int32_t tag = 0; set > 0 && tag < TAGS; tag++)
      if (below(d, TAG_SETS) < set)
        made->tags[set][made->tag_sets[set].count++] = tag;
  }
  for (int32_t at = 0; at < MACHINES; at++) {
    sf_machine *machine = &made->machines[at];
    *machine = (sf_machine){.windows = made->windows[at], .closures = made->closures[at]};
    machine->tag_set = below(d, TAG_SETS);
    machine->capacity = below(d, 2) ? INT64_MAX : below(d, 4);
    machine->window_count = draw_spans(d, 0, 10, 2, made->windows[at]);
    machine->closure_count = draw_spans(d, 1, 2, 8, made->closures[at]);
  }
}

static sf_range draw_range(drawing *d, int32_t first) {
  return (sf_range){first, 1 + below(d, below(d, 2) ? 1 : MACHINES - first)};
}

static void draw_job(drawing *d, drawn *made, sf_job *job) {
  *job = (sf_job){.first_choice = made->model.choice_count};
  if (below(d, 2)) {
    job->current = draw_range(d, below(d, MACHINES));
    job->locked = below(d, 3) == 0;
  }
  for (int32_t first = below(d, MACHINES + 1) * below(d, 2); first < MACHINES;) {
    const int32_t at = made->model.choice_count++;
    const int64_t start = d->origin + below(d, 6 * d->spans + 4);
    made->rows[at].end = start + below(d, 5);
    made->rows[at].size = below(d, 4);
    made->rows[at].needs = below(d, 2) ? 0 : below(d, TAG_SETS);
    made->choices[at] = (sf_choice){.machines = draw_range(d, first), .row = at, .start = start};
    first += made->choices[at].machines.count;
    first += below(d, 2);
    job->choice_count++;
  }
}

static void draw_model(uint64_t seed, drawn *made) {
  static const int64_t origins[] = {-7, -((int64_t)1 << 61), ((int64_t)1 << 61) - 100000};
  drawing d = {{seed}, origins[seed % 3], seed % 50 ? 1 + (int32_t)(seed % 7) : MOST_SPANS};
  made->model = (slotfit_model){.jobs = made->jobs,
                                .rows = made->rows,
                                .choices = made->choices,
                                .machines = made->machines,
                                .tag_sets = made->tag_sets};
  draw_machines(&d, made);
  for (int32_t job = 0; job < JOBS; job++)
    draw_job(&d, made, &made->jobs[job]);
}

static void both_give_the_same_verdict(void **state) {
  (void)state;
  static drawn made;
  const slotfit_model *model = &made.model;
  int64_t seen[SF_CLOSED + 1] = {0};
  for (uint64_t seed = 0; seed < seed_count(2000); seed++) {
    draw_model(seed, &made);
    for (int32_t job = 0; job < JOBS; job++)
      for (int32_t machine = 0; machine < MACHINES; machine++) {
        const sf_choice *choice = sf_checked_choice(model, job, machine);
        assert_ptr_equal(choice, sf_model_choice(model, job, machine));
        const sf_fit fit = sf_checked_fit(model, job, choice, machine);
        assert_int_equal(fit, sf_model_fit(model, job, choice, machine));
        seen[fit]++;
      }
  }
  for (sf_fit fit = SF_FITS; fit <= SF_CLOSED; fit++)
    EXPECT_IN_ALL(seen[fit] > 5000);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(both_give_the_same_verdict)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
