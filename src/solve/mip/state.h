/* What the files of the search share. search.c is its loop, tree.c builds a tree and picks nodes,
 * basis.c starts its relaxation, node.c bounds a node, cuts.c chooses its rows, and diving.c or
 * branching.c goes deeper. Each step is short, or can pause, and leaves in `phase` what is next. */
#pragma once

#include "base/sort.h"
#include "solve/mip/nodes.h"
#include "solve/mip/propagation.h"
#include "solve/mip/search.h"

/* A value of a relaxation that is nearer than this to a whole number is taken for it. */
#define SF_INTEGRALITY 1e-6

typedef enum {
  SF_MIP_RESTART,
  SF_MIP_SELECT,
  SF_MIP_BOUND,
  SF_MIP_SEPARATE,
  SF_MIP_BRANCH,
  SF_MIP_FINISHED
} sf_mip_phase;

/* The loss of bound for each unit that a column was pushed, down and up, in original units. */
typedef struct {
  double sum[2], count[2];
} sf_pseudocost;

/* The choice of a column to branch on, which may take several slices. */
typedef struct {
  sf_keyed *candidates, *scratch;
  int32_t count, next, since_best, column;
  double score, loss[2];
  sf_wide bound[2];
} sf_branching_choice;

/* One search tree, over one reduced program, in whose columns and values everything here is. */
typedef struct {
  sf_arena arena;
  sf_reduction reduction;
  sf_simplex *simplex; /* or NULL */
  sf_propagator propagator;
  sf_open_nodes open;
  int32_t imported_rows; /* of the original */
  sf_wide wanted;        /* a node whose bound is under this is dropped */
  sf_box global;         /* holds every wanted solution */
  sf_dual_bound root;    /* computed for `root_box` */
  sf_box root_box;
  bool has_root, branched, diving;
  sf_wide fixed_for;  /* what was wanted when `global` was last narrowed by the root */
  int64_t backtracks; /* in this plunge */

  /* The node in hand. */
  sf_mip_node node;
  sf_box box, settled;         /* as it is, and when it was last propagated */
  sf_box trial, trial_settled; /* the same for a child that is probed */
  sf_dual_bound duals;
  double *point, value;
  bool guided;                        /* `point` is the optimum of its relaxation */
  bool distrusts_cutoff;              /* a solve stopped at it, but its duals proved nothing */
  int32_t rounds, cut_rounds, stalls; /* of the caller's separation, and of zero-half cuts */
  double value_before_cuts;
  uint8_t *basis;
  int32_t basis_rows;
  int64_t basis_capacity;
  sf_branching_choice choice;
} sf_mip_tree;

struct sf_mip {
  sf_arena arena;
  const sf_program *program;
  int32_t first_lazy_row;
  sf_mip_callbacks callbacks;
  sf_mip_phase phase;
  bool failed, paused;
  bool stale;        /* the tree was pruned against a solution that has since been ruled out */
  sf_mip_tree *tree; /* or NULL */
  sf_wide asked;     /* by sf_mip_want */
  sf_wide ceiling;   /* the best bound so far */
  int64_t *best, *candidate;
  sf_wide best_value;
  int32_t checked_rows; /* that `best` is known to keep */
  double *point;        /* for the callbacks */
  sf_pseudocost *pseudocosts, average;
  int64_t nodes, iterations, probing_iterations, diving_iterations, cuts, restarts;
};

static inline sf_wide sf_mip_wanted(const sf_mip *mip) {
  return mip->best_value == SF_MIP_NONE ? mip->asked : SF_MAX(mip->asked, mip->best_value + 1);
}

/* tree.c. The functions here that give nothing set `failed` if memory runs out. */
void sf_mip_restart(sf_mip *mip, sf_budget *budget);
void sf_mip_select(sf_mip *mip, sf_budget *budget);
void sf_mip_free_tree(sf_mip *mip);
/* Brings the tree up to date with new rows and with what is wanted. */
void sf_mip_refresh(sf_mip *mip, sf_budget *budget);
/* Whether so many columns are fixed that a smaller program would repay starting again. */
bool sf_mip_should_restart(const sf_mip_tree *tree);
/* Makes the node in `tree->node` and `tree->box` the one in hand. */
void sf_mip_enter(sf_mip *mip);

/* basis.c. `old_row` has the old tree's row for each of the new one's, or -1. */
bool sf_mip_first_basis(sf_mip *mip, const sf_mip_tree *old, const int32_t *old_row);

/* node.c */
void sf_mip_bound(sf_mip *mip, sf_budget *budget);
void sf_mip_separate(sf_mip *mip, sf_budget *budget);
/* The exact bound that a result proves for a box, or SF_MIP_NONE; it fills `tree->duals`. */
sf_wide sf_mip_prove(sf_mip *mip, const sf_lp_result *result, sf_box box, sf_budget *budget);
/* Asks for the dual simplex, to stop once nothing that is wanted can be reached. */
sf_lp_request sf_mip_request(const sf_mip_tree *tree);

/* cuts.c. These give whether the relaxation got more rows. */
bool sf_mip_recall_rows(sf_mip *mip, sf_budget *budget);
bool sf_mip_cut(sf_mip *mip, sf_budget *budget);

/* diving.c. A step needs the candidates for branching, and at least one of them. */
bool sf_mip_wants_dive(const sf_mip *mip);
void sf_mip_dive(sf_mip *mip);

/* branching.c */
void sf_mip_begin_branching(sf_mip *mip, sf_budget *budget);
void sf_mip_branch(sf_mip *mip, sf_budget *budget);
void sf_mip_learn(sf_mip *mip, sf_branching_step step, double value);
