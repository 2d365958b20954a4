/* Jobs of one party that only a constant weight tells apart, such as the seats of one job. One
 * column can count them all, which makes a program smaller and takes away its symmetry. */
#pragma once

#include "solve/core/ties.h"

/* For each job, how many it stands for: itself and those that follow it, which stand for none. It
 * is 1 for all unless counting the copies of a pool says all. NULL if memory ran out. */
int32_t *sf_count_alike(const sf_problem *problem, sf_arena *arena);
