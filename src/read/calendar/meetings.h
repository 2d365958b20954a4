/* When a calendar's event meets: once, or as its rule, its lists of dates and its changes say. */
#pragma once

#include "read/calendar/times.h"

/* Days that the rules of one calendar may look at, whether or not those have a meeting. */
#define SF_MAX_RULE_DAYS 50000000

/* Fills the agenda's meetings; there may be none. A meeting that another event changes is taken
 * from that event if `with_changes`, and is otherwise left out. */
slotfit_code sf_list_meetings(sf_agenda *agenda, const sf_event *event, bool with_changes);
