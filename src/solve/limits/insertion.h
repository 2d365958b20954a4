/* Finding room for a job on the lanes, without disturbing any other. */
#pragma once

#include "solve/limits/exchange.h"

enum { SF_FERRIES_TRIED = 24 };

/* On a random lane that the job may use. */
sf_posting sf_draw_posting(sf_exchange *x, int32_t job);

/* The option is SF_LEFT_OUT if the job has none there; for a ferry, also if it would clash. */
sf_posting sf_posting_on(sf_exchange *x, int32_t job, int32_t lane);
sf_posting sf_ferry_on(sf_exchange *x, int32_t job, int32_t lane);

/* Puts the job there if that breaks no rule or cap. */
bool sf_try_quietly(sf_exchange *x, sf_posting posting);

/* Puts each job of the party where it earns most. If it fails, roll back. */
bool sf_insert_party(sf_exchange *x, int32_t job);
