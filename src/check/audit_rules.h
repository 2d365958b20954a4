/* The audit's words for a breach. */
#pragma once

#include "check/audit.h"
#include "check/phrase.h"

/* Gives the violation's kind. */
const char *sf_say_breach(sf_phrase *phrase, const sf_audit *audit, const sf_breach *breach);
