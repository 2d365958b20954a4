#include "solve/limits/quotas.h"

#include "model/limits.h"

enum { NOT_LISTED = -2 };
static const int64_t FOR_GOOD = INT64_MAX; /* seen by a search that failed: it stays full */

/* Of the options within a quota. */
typedef struct {
  sf_wide total;
  int64_t shortest, longest;
} contents;

static int32_t add_quota(sf_quotas *q, int32_t parent, int32_t pool, sf_period_kind kind,
                         int64_t period) {
  const int32_t last = parent == SF_NO_QUOTA ? SF_NO_QUOTA : q->quotas[parent].first_child;
  if (last != SF_NO_QUOTA && q->quotas[last].period == period)
    return last;
  q->quotas[q->count] = (sf_quota){pool, parent, SF_NO_QUOTA, last, kind, .period = period};
  if (parent != SF_NO_QUOTA)
    q->quotas[parent].first_child = q->count;
  return q->count++;
}

/* A limit of one kind also limits the other, through the lengths of the jobs. */
static int64_t most_of(const sf_quotas *q, const sf_quota *quota, contents within,
                       sf_limit_kind kind) {
  const sf_machine_rules *rules = sf_rules_of_pool(q->problem->ties, quota->pool);
  const int64_t jobs = sf_most_allowed(rules, SF_MAX_JOBS_LIMIT, quota->kind);
  const int64_t span = sf_most_allowed(rules, SF_MAX_SPAN_LIMIT, quota->kind);
  const int64_t time = SF_MIN(span, sf_most_allowed(rules, SF_MAX_TIME_LIMIT, quota->kind));
  const sf_wide most = kind == SF_MAX_TIME_LIMIT ? SF_MIN(time, (sf_wide)jobs * within.longest)
                       : within.shortest > 0     ? SF_MIN(jobs, time / within.shortest)
                                                 : jobs;
  return (int64_t)SF_MIN(SF_MIN(most, within.total), 2 * SF_MAX_TIME);
}

static void measure(sf_quotas *q, sf_limit_kind kind, contents *within) {
  const sf_problem *problem = q->problem;
  for (int32_t at = 0; at < q->count; at++)
    within[at] = (contents){.shortest = INT64_MAX};
  for (int32_t o = 0; o < problem->option_count; o++) {
    const int64_t time = sf_time_of(problem->ties, o), use = kind == SF_MAX_TIME_LIMIT ? time : 1;
    const int32_t job = problem->options[o].job;
    q->need[job] = o == problem->first_option[job] ? use : SF_MIN(q->need[job], use);
    within[q->quota_of[o]].total += use;
    for (int32_t at = q->quota_of[o]; at != SF_NO_QUOTA; at = q->quotas[at].parent) {
      int64_t *step = &q->quotas[at].step;
      *step = *step > 0 && use % *step == 0 ? *step : (int64_t)sf_gcd(use, *step);
      within[at].shortest = SF_MIN(within[at].shortest, time);
      within[at].longest = SF_MAX(within[at].longest, time);
    }
  }
  for (int32_t at = q->count - 1; at >= 0; at--) {
    sf_quota *quota = &q->quotas[at];
    quota->step = SF_MAX(1, quota->step);
    quota->most = most_of(q, quota, within[at], kind) / quota->step * quota->step;
    if (quota->parent != SF_NO_QUOTA)
      within[quota->parent].total += quota->most;
  }
}

bool sf_quotas_init(sf_quotas *q, const sf_problem *problem, sf_limit_kind kind, sf_arena *arena) {
  static const sf_period_kind inner[] = {SF_PER_WEEK, SF_PER_DAY};
  const int32_t options = problem->option_count;
  *q = (sf_quotas){.problem = problem,
                   .quota_of = SF_NEW_RAW(arena, int32_t, options),
                   .next_option = SF_NEW_RAW(arena, int32_t, options),
                   .sent = SF_NEW_RAW(arena, int64_t, options),
                   .need = SF_NEW(arena, int64_t, problem->job_count),
                   .seen_in = SF_NEW(arena, int64_t, problem->job_count)};
  sf_keyed *order = sf_sort_options(problem, arena);
  int64_t room = 0;
  for (int32_t at = 0, root = SF_NO_QUOTA; at < options; at++) {
    if (arena->failed || !SF_RESERVE(arena, q->quotas, room, q->count + SF_PERIOD_KINDS))
      return false;
    const int32_t option = order[at].item, pool = problem->options[option].pool;
    const sf_option_visits visits = sf_visits_made_by(problem->ties, option);
    if (root == SF_NO_QUOTA || q->quotas[root].pool != pool)
      root = add_quota(q, SF_NO_QUOTA, pool, SF_OVERALL, 0);
    int32_t quota = root;
    for (int32_t k = 0; k < 2 && visits.first->period[inner[k]] == visits.end[-1].period[inner[k]];
         k++)
      quota = add_quota(q, quota, pool, inner[k], visits.first->period[inner[k]]);
    q->quota_of[option] = quota;
  }
  sf_arena_release(arena, order);
  contents *within = SF_NEW_RAW(arena, contents, q->count);
  q->queue = SF_NEW_RAW(arena, int32_t, q->count);
  if (!arena->failed)
    measure(q, kind, within);
  sf_arena_release(arena, within);
  return !arena->failed;
}

void sf_quotas_reset(sf_quotas *q, const int32_t *copies, int64_t cap) {
  for (int32_t at = 0; at < q->count; at++) {
    sf_quota *quota = &q->quotas[at];
    quota->room =
        (sf_wide)SF_MIN(quota->most, cap / quota->step * quota->step) * copies[quota->pool];
    quota->load = quota->seen_in = 0;
    quota->first_option = SF_LEFT_OUT;
  }
  for (int32_t o = 0; o < q->problem->option_count; o++) {
    q->sent[o] = 0;
    q->next_option[o] = NOT_LISTED;
  }
}

/* A breadth-first search for a quota with room all the way up. */
typedef struct {
  sf_quotas *q;
  int32_t reached, found;
  int64_t work;
} search;

static void reach(search *s, int32_t at, int32_t from, int32_t left, int32_t entered) {
  sf_quota *quota = &s->q->quotas[at];
  s->work += 4;
  if (s->found != SF_NO_QUOTA || quota->seen_in >= s->q->search)
    return;
  quota->seen_in = s->q->search;
  quota->from = from;
  quota->left_option = left;
  quota->entered_option = entered;
  s->q->queue[s->reached++] = at;
  /* A parent that was seen has no such room, or the search would have ended. */
  int32_t up = at;
  while (up != SF_NO_QUOTA && s->q->quotas[up].room > 0)
    up = s->q->quotas[up].parent;
  s->found = up == SF_NO_QUOTA ? at : SF_NO_QUOTA;
  s->work += 10;
}

static void reach_options(search *s, int32_t job, int32_t from, int32_t left) {
  const int32_t *first = s->q->problem->first_option + job;
  s->work += 8;
  if (s->q->seen_in[job] == s->q->search)
    return;
  s->q->seen_in[job] = s->q->search;
  for (int32_t o = first[0]; o < first[1] && s->found == SF_NO_QUOTA; o++)
    reach(s, s->q->quota_of[o], from, left, o);
}

static search find_room(sf_quotas *q, int32_t job) {
  search s = {q, 0, SF_NO_QUOTA, 0};
  q->search++;
  reach_options(&s, job, SF_NO_QUOTA, SF_LEFT_OUT);
  for (int32_t next = 0; next < s.reached && s.found == SF_NO_QUOTA; next++) {
    const int32_t at = q->queue[next];
    const sf_quota *quota = &q->quotas[at];
    if (quota->parent != SF_NO_QUOTA && quota->room > 0)
      reach(&s, quota->parent, at, SF_LEFT_OUT, SF_LEFT_OUT);
    for (int32_t child = quota->first_child; child != SF_NO_QUOTA;
         child = q->quotas[child].next_sibling)
      if (q->quotas[child].load > 0)
        reach(&s, child, at, SF_LEFT_OUT, SF_LEFT_OUT);
    for (int32_t o = quota->first_option; o != SF_LEFT_OUT && s.found == SF_NO_QUOTA;
         o = q->next_option[o])
      if (q->sent[o] > 0)
        reach_options(&s, q->problem->options[o].job, at, o);
  }
  return s;
}

static int64_t carry(sf_quota *quota, int64_t amount, int sign, bool does) {
  if (!does)
    return (int64_t)SF_MIN(amount, sign > 0 ? quota->room : quota->load);
  quota->load += (sf_wide)sign * amount;
  quota->room -= (sf_wide)sign * amount;
  return amount;
}

/* How much of `amount` the path to `end` can take; if it `does`, it takes it. */
static int64_t follow(sf_quotas *q, int32_t end, int64_t amount, bool does) {
  for (int32_t at = end; at != SF_NO_QUOTA; at = q->quotas[at].parent)
    amount = carry(&q->quotas[at], amount, 1, does);
  for (int32_t at = end; at != SF_NO_QUOTA; at = q->quotas[at].from) {
    sf_quota *quota = &q->quotas[at];
    const int32_t entered = quota->entered_option, left = quota->left_option;
    if (entered == SF_LEFT_OUT)
      amount = quota->from == quota->parent ? carry(quota, amount, -1, does)
                                            : carry(&q->quotas[quota->from], amount, 1, does);
    if (left != SF_LEFT_OUT && does)
      q->sent[left] -= amount;
    else if (left != SF_LEFT_OUT)
      amount = SF_MIN(amount, q->sent[left]);
    if (entered == SF_LEFT_OUT || !does)
      continue;
    q->sent[entered] += amount;
    if (q->next_option[entered] == NOT_LISTED) {
      q->next_option[entered] = quota->first_option;
      quota->first_option = entered;
    }
  }
  return amount;
}

int64_t sf_quotas_send(sf_quotas *q, int32_t job, sf_budget *budget) {
  int64_t sent = 0;
  while (sent < q->need[job]) {
    const search s = find_room(q, job);
    if (!sf_spend(budget, 40 + s.work))
      return -1;
    if (s.found == SF_NO_QUOTA) {
      for (int32_t at = 0; at < s.reached; at++)
        q->quotas[q->queue[at]].seen_in = FOR_GOOD;
      break;
    }
    sent += follow(q, s.found, follow(q, s.found, q->need[job] - sent, false), true);
  }
  return sent;
}
