/* Meetings, labels and breaches in words. Where there is a `subject`, that job is "it". */
#pragma once

#include "check/breaches.h"
#include "check/phrase.h"
#include "check/ties.h"

void sf_say_job(sf_phrase *phrase, const slotfit_model *model, int32_t job, int32_t subject);

/* The job, or for a series "its Wednesday meeting". */
void sf_say_stay(sf_phrase *phrase, const slotfit_model *model, sf_stay stay, int32_t subject);

/* The job's label: "the same-machine label X". */
void sf_say_label(sf_phrase *phrase, const slotfit_model *model, int32_t job, sf_label_kind kind);

/* "A", or "one of A#1 to A#3 or B". */
void sf_say_current(sf_phrase *phrase, const slotfit_model *model, int32_t job);

/* The machines that a job has in a schedule: "A and B". */
void sf_say_seats(sf_phrase *phrase, const slotfit_model *model, const int32_t *schedule,
                  int32_t job);

/* "max time per week", as its column is headed. */
void sf_say_limit(sf_phrase *phrase, sf_limit limit);

/* So much of what a limit counts: "3 jobs", "7 h 30 min" or "a span of 9 h". */
void sf_say_amount(sf_phrase *phrase, const slotfit_model *model, sf_limit_kind kind,
                   int64_t amount);

void sf_say_duration(sf_phrase *phrase, const slotfit_model *model, int64_t ticks);

/* "V1 cannot get from North to South in time after a", for a breach that has a leg. */
void sf_say_leg(sf_phrase *phrase, const slotfit_model *model, const sf_breach *breach,
                int32_t subject);

/* Why a stay cannot be added to a machine. */
void sf_say_obstacle(sf_phrase *phrase, const slotfit_model *model, const sf_breach *obstacle,
                     int32_t subject);
