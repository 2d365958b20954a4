/* The builder's calls for the rules that most models lack. */
#include "model/builder.h"
#include "model/limits.h"

enum { MOST_STATEMENTS = 100000000 };

static slotfit_code state(slotfit_builder *builder, sf_statement statement, const char *first_name,
                          const char *second_name, slotfit_error *error) {
  SF_REQUIRE(builder->statement_count < MOST_STATEMENTS, "the limit is %d calls that state rules",
             MOST_STATEMENTS);
  SF_TRY(sf_builder_store_name(builder, first_name, &statement.names[0], error));
  SF_TRY(sf_builder_store_name(builder, second_name, &statement.names[1], error));
  if (!SF_RESERVE(&builder->arena, builder->statements, builder->statement_capacity,
                  builder->statement_count + 1))
    return sf_fail_memory(error);
  builder->statements[builder->statement_count++] = statement;
  return SLOTFIT_OK;
}

#define STATE(kind, subject, first, second)                                                        \
  (sf_statement) {                                                                                 \
    kind, subject, .numbers = { first, second }                                                    \
  }

slotfit_code slotfit_builder_add_current(slotfit_builder *builder, int32_t job, int32_t machine,
                                         slotfit_error *error) {
  SF_TRY(sf_builder_check_job(builder, job, error));
  SF_TRY(sf_builder_check_machine(builder, machine, error));
  return state(builder, STATE(SF_STATES_CURRENT, job, machine, 0), NULL, NULL, error);
}

slotfit_code slotfit_builder_set_buffers(slotfit_builder *builder, int32_t job, int64_t before,
                                         int64_t after, slotfit_error *error) {
  SF_TRY(sf_builder_check_job(builder, job, error));
  SF_REQUIRE(before >= 0 && before <= SF_MAX_LEAD && after >= 0 && after <= SF_MAX_LEAD,
             "a job's buffers must be from 0 to 2^58");
  return state(builder, STATE(SF_STATES_BUFFERS, job, before, after), NULL, NULL, error);
}

slotfit_code slotfit_builder_set_machines_needed(slotfit_builder *builder, int32_t job,
                                                 int32_t count, slotfit_error *error) {
  SF_TRY(sf_builder_check_job(builder, job, error));
  SF_REQUIRE(count >= 1 && count <= SF_MAX_MACHINES, "a job needs from 1 to %d machines",
             SF_MAX_MACHINES);
  return state(builder, STATE(SF_STATES_SEATS, job, count, 0), NULL, NULL, error);
}

slotfit_code slotfit_builder_add_meeting(slotfit_builder *builder, int32_t job, int64_t start_shift,
                                         int64_t end_shift, slotfit_error *error) {
  SF_TRY(sf_builder_check_job(builder, job, error));
  SF_REQUIRE(start_shift > 0 && start_shift <= SF_MAX_TIME && end_shift > 0 &&
                 end_shift <= SF_MAX_TIME,
             "a meeting must start and end later than the first, by at most 2^61");
  return state(builder, STATE(SF_STATES_MEETING, job, start_shift, end_shift), NULL, NULL, error);
}

slotfit_code slotfit_builder_set_tie(slotfit_builder *builder, int32_t job, slotfit_tie tie,
                                     const char *label, slotfit_error *error) {
  SF_TRY(sf_builder_check_job(builder, job, error));
  SF_REQUIRE(tie == SLOTFIT_SAME_MACHINE || tie == SLOTFIT_ALL_OR_NONE,
             "a tie is SLOTFIT_SAME_MACHINE or SLOTFIT_ALL_OR_NONE");
  return state(builder, STATE(SF_STATES_TIE, job, tie, 0), label, NULL, error);
}

slotfit_code slotfit_builder_add_block(slotfit_builder *builder, int32_t machine, int32_t other,
                                       slotfit_error *error) {
  SF_TRY(sf_builder_check_machine(builder, machine, error));
  SF_TRY(sf_builder_check_machine(builder, other, error));
  return state(builder, STATE(SF_STATES_BLOCK, machine, other, 0), NULL, NULL, error);
}

slotfit_code slotfit_builder_set_limit(slotfit_builder *builder, int32_t machine,
                                       slotfit_limit limit, slotfit_period period, int64_t most,
                                       slotfit_error *error) {
  SF_TRY(sf_builder_check_machine(builder, machine, error));
  SF_REQUIRE((unsigned)limit <= SLOTFIT_MAX_SPAN && (unsigned)period <= SLOTFIT_PER_WEEK,
             "a limit needs a slotfit_limit and a slotfit_period");
  SF_REQUIRE(most >= 0 && most <= SF_MAX_TIME, "a limit must be from 0 to 2^61");
  const int64_t which = (int64_t)period * SF_LIMIT_KINDS + limit;
  return state(builder, STATE(SF_STATES_LIMIT, machine, which, most), NULL, NULL, error);
}

slotfit_code slotfit_builder_set_job_places(slotfit_builder *builder, int32_t job,
                                            const char *start, const char *end,
                                            slotfit_error *error) {
  SF_TRY(sf_builder_check_job(builder, job, error));
  return state(builder, STATE(SF_STATES_JOB_PLACES, job, 0, 0), start, end, error);
}

slotfit_code slotfit_builder_set_machine_places(slotfit_builder *builder, int32_t machine,
                                                const char *start, const char *end,
                                                slotfit_error *error) {
  SF_TRY(sf_builder_check_machine(builder, machine, error));
  return state(builder, STATE(SF_STATES_MACHINE_PLACES, machine, 0, 0), start, end, error);
}

slotfit_code slotfit_builder_add_trip(slotfit_builder *builder, const char *from, const char *to,
                                      int64_t time, int64_t cost, slotfit_error *error) {
  SF_TRY(sf_builder_check(builder, error));
  SF_REQUIRE(from && to, "a trip needs a place at each end");
  SF_REQUIRE(time >= SLOTFIT_NO_WAY && time <= SF_MAX_LEAD,
             "a trip's time must be from 0 to 2^58, or SLOTFIT_NO_WAY");
  SF_REQUIRE(cost >= 0 && cost <= SF_MAX_TOTAL_COST, "a trip's cost must be from 0 to 2^62");
  return state(builder, STATE(SF_STATES_TRIP, 0, time, cost), from, to, error);
}
