/* The one table of what steers a solve: name, default, least, most and reason. `--set` changes any
 * of them, and no value can make an answer wrong. Work is in the units of budget.h. */
#pragma once

#include <stdint.h>

// clang-format off
#define SF_PARAMETERS(X) \
  X(slice_growth, 0.3, 0.01, 10, "a slice is this part of the work so far, so little is wasted after a proof") \
  X(longest_slice, 2e8, 1e3, 1e12, "work; engines see each other's findings only between slices") \
  X(thread_work, 5e5, 0, 1e18, "less work than this is not worth waking a thread") \
  X(dry_prover_share, 0.5, 0.001, 1, "what is left of its share to a prover without gains; a proof shows none until it ends") \
  X(dry_heuristic_share, 0.125, 0.001, 1, "likewise for an engine that only finds schedules") \
  X(settled_plan, 1.5, 0, 1e9, "a plan is taken for the best once the work has grown by this factor since it was found") \
  X(stage_share, 0.9, 0, 1, "of the limit that is left, for an objective that is not the last and is not proven") \
  X(filling_work, 2e8, 0, 1e18, "work for placing tied jobs that are worth nothing; under travel or limits each try judges the whole plan") \
  X(polish_work, 2e4, 0, 1e9, "work for each option on a later objective, once --gap is met") \
  X(reductions, 1, 0, 1, "0 leaves every job to the search; with them, easy jobs are settled first") \
  X(flow_work, 3e9, 0, 1e18, "a longer flow cannot be interrupted, so a quick bound comes first") \
  X(subset_jobs, 6, 0, 20, "up to this many jobs, trying every set beats setting up a search") \
  X(state_options, 16, 0, 1e4, "likewise for the plain dynamic programme") \
  X(many_copies, 4, 1, 1e9, "from this many copies in a pool, multipliers settle slowly and the LP leads") \
  X(lp_lead, 5e4, 0, 1e9, "work for each option without a gain before that lead ends") \
  X(lp_options, 5e4, 0, 1e9, "other LPs larger than this take too long to be of use") \
  X(lp_wait, 2e9, 0, 1e18, "work before an LP is tried where multipliers suit better") \
  X(dense_step, 1e7, 0, 1e18, "work for an interior point step from which smoothing and beams are the quicker start") \
  X(dense_wait, 30, 0, 1e9, "such steps' worth of work that other engines then get first: about one solve") \
  X(first_width, 1000, 1, 1e8, "states in the first pass of Russian doll search; it proves most small problems") \
  X(beam_wait, 5e3, 0, 1e9, "work for each option before neighbourhoods are searched: about that first pass") \
  X(mip_options, 2e4, 0, 1e9, "with more options, the simplex method is too slow to branch on") \
  X(mip_wait, 10, 0, 1e9, "work for each pair of options before branch and cut begins: about its first LP") \
  X(mip_share, 3, 0.001, 1e3, "of the work, against 3 for the Lagrangian prover") \
  X(mip_horizon, 20, 1, 1e9, "job lengths from which that share falls: gaps far apart multiply in one tree") \
  X(long_options, 1.5e5, 0, 1e9, "beyond this, a long problem leaves the cache and is cut into stretches") \
  X(long_horizon, 60, 1, 1e9, "a problem is long from this many job lengths") \
  X(reopen_size, 0.7, 0, 10, "the part of the options that may be left once closures are jobs; more gains too little") \
  X(reopen_wait, 200, 0, 1e9, "work for each option before that is tried; easy components have ended by then") \
  X(reopen_share, 8, 0.001, 1e3, "of the work; every engine is quicker on the smaller problem") \
  X(reopen_lead, 1e5, 0, 1e9, "work for each option without a gain before the larger problem is searched too") \
  X(lazy_options, 4, 1, 1e9, "options for each job from which most jobs have room somewhere") \
  X(lazy_lead, 8e3, 0, 1e9, "work for each option without a gain before lazy constraints lose their lead") \
  X(dense_options, 64, 1, 1e9, "options for each job from which asking if all fit is cheaper than one bound") \
  X(cover_lead, 5e8, 0, 1e18, "the most work that covering engines have to themselves; they settle most covers") \
  X(small_expansion, 5e5, 0, 1e9, "options, with a pool for each machine, up to which exact search of the moves goes first") \
  X(expand_work, 1e3, 0, 1e9, "for each such option, about a first bound: a small search's lead, and a large one's wait") \
  X(kempe_share, 6, 0.001, 1e3, "of the work, against 2 for a proof of the moves; annealing finds nearly all the schedules") \
  X(kempe_hot, 1.2, 0.01, 100, "in moves, where an annealing starts; cooler, a full plan stays stuck") \
  X(kempe_cold, 0.25, 0.01, 100, "and where it ends; by then a plan has frozen") \
  X(first_annealing, 3e3, 1, 1e9, "work for each job; it saves most moves, and a proof is far quicker from a good schedule") \
  X(longest_annealing, 6e8, 1e3, 1e15, "work; crossing several annealings then gains more than a longer one") \
  X(moves_for_a_job, 24, 1, 1e18, "what the average job is worth while moves are bounded; fewer would trade jobs for them") \
  X(rolling_wait, 50, 0, 1e18, "work for each job and machine before a long cover is swept; local search places loose ones") \
  X(tight_roster, 0.02, 0, 1, "where first fit leaves out this part of the jobs, local search will be slow and the sweep leads") \
  X(rolling_lead, 3000, 0, 1e18, "work for each job and machine in that lead; a sweep shows no gain until it ends") \
  X(routing_share, 400, 0.001, 1e4, "of the work, for prices under travel while they are too rough; dives and cores need them") \
  X(routing_precision, 0.02, 0, 1, "the part of the gap that those prices may be wrong by") \
  X(dive_share, 16, 0.001, 1e3, "of the work, against 1 for a proof on a core; dives find nearly all the schedules") \
  X(core_arcs, 10, 0.1, 1e9, "for each job in the first core; it usually holds the best schedule") \
  X(partition_rows, 1200, 0, 2048, "the most jobs and kinds of machine whose lanes are listed; a pivot takes the square of it") \
  X(partition_terms, 1500, 1, 1e7, "for each job, the stops of all the lanes in the first list; more make each pivot dearer") \
  X(partition_share, 64, 0.001, 1e4, "of the work, for a proof on listed lanes; dives gain little once the lanes are few enough to list") \
  X(routed_wait, 1e5, 0, 1e9, "work for each option before travel alone gets the general program; cores are far smaller") \
  X(network_arcs, 6e7, 0, 2e8, "the most arcs that a network for travel might have; it takes up to 40 bytes for each") \
  X(fleet_jobs, 20, 0, 1e9, "jobs for each pool from which counting fleets is cheap beside placing jobs, so it comes at once") \
  X(fleet_start, 3e7, 0, 1e18, "work on top of the next: about what a first linear program costs to set up") \
  X(fleet_wait, 500, 0, 1e18, "work for each option before fleets of equal costs are counted; by then most rosters are proven") \
  X(narrow_gap, 0.08, 0, 1, "a cover this near its bound usually needs only a better plan, so bounds get less work") \
  X(fleet_bytes, 1e8, 0, 2e9, "the most for the tables of a fleet; they grow with pools times jobs, not with options") \
  X(fleet_patience, 100, 1, 1e9, "work for each option without fewer overloads before a fleet is given up unrefuted") \
  X(lanes_share, 2, 0.001, 1e3, "of the work, for local search under travel, limits or balance") \
  X(lanes_slice, 3e3, 1, 1e9, "its least work for each job: a few moves") \
  X(lanes_phase, 2e4, 1, 1e9, "work for each job in its first annealing; each that fails makes the next longer") \
  X(duty_share, 4, 0.001, 1e3, "of the work; the relaxation over duties is far tighter than the general program's") \
  X(duty_jobs, 1500, 0, 1e9, "with more jobs, column generation does not settle in useful time") \
  X(duty_arcs, 5e6, 0, 1e9, "the most options and trips between them in which duties are sought") \
  X(duty_patience, 2e8, 1, 1e15, "work that one search for duties may take at first") \
  X(duty_list, 1e5, 0, 1e8, "the most duties that are listed for a proof; branch and cut would not finish more") \
  X(few_ties, 0.1, 0, 1, "the part of the options in series or blocks up to which dropping those rules loses little") \
  X(conflict_work, 3e8, 0, 1e18, "work beyond the proof's for which a conflict under limits is narrowed without a gain") \
  X(untied_share, 12, 0.001, 1e3, "of the work; where there are only parties, the plain engines are far the quickest") \
  X(untied_lead, 1e5, 0, 1e9, "work for each option without a gain before other engines join; a few plain solves") \
  X(chains_lead, 300, 0, 1e9, "work for each option without a gain before ejection chains lose their lead") \
  X(simplex_share, 25, 0.001, 1e3, "of the work, for the likeliest program under ties; it shows no gain until near its end") \
  X(pooled_wait, 1e9, 0, 1e18, "work before machines are only counted, where few are alike; a term is proven by then") \
  X(general_terms, 1e7, 0, 1e9, "the largest integer program of a problem with ties; one larger would not be solved") \
  X(expand_options, 2e7, 0, 1e8, "the most options for which each machine gets a pool of its own")
// clang-format on

typedef struct {
#define SF_DECLARE(name, usual, least, most, reason) double name;
  SF_PARAMETERS(SF_DECLARE)
#undef SF_DECLARE
  uint64_t engines_off; /* a bit for each engine of the registry */
} sf_parameters;

static inline sf_parameters sf_default_parameters(void) {
#define SF_DEFAULT(name, usual, least, most, reason) .name = (usual),
  return (sf_parameters){SF_PARAMETERS(SF_DEFAULT)};
#undef SF_DEFAULT
}
