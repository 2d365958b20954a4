/* A network as rows of an integer program. */
#pragma once

#include "solve/mip/program.h"
#include "solve/travel/network.h"

/* What leaves a node is what enters it, or a source's copies. Arcs may share a column. False if the
 * program has failed. */
bool sf_add_flow_rows(sf_program *program, const sf_network *network, const int32_t *column_of_arc);
