#include "write/linear.h"

void sf_put_numbered(sf_output *output, const char *word, int32_t index) {
  sf_put(output, word);
  sf_put_integer(output, (int64_t)index + 1);
}

void sf_put_column(sf_output *output, const sf_column *column) {
  sf_put_numbered(output, "x", column->job);
  sf_put_numbered(output, "_", column->pool);
}

/* Readers differ on long lines and on bytes outside ASCII, even in comments. */
static void put_comment_text(sf_output *output, const char *text) {
  enum { LONGEST = 100 };
  int32_t length = 0;
  for (; text[length] && length < LONGEST; length++) {
    const bool plain = text[length] >= ' ' && text[length] <= '~' && text[length] != '\\';
    sf_put_bytes(output, plain ? text + length : "?", 1);
  }
  if (text[length])
    sf_put(output, "...");
}

void sf_put_legend(sf_output *output, const sf_linear *linear, const char *comment_mark) {
  const slotfit_model *model = linear->model;
  sf_put_format(output, "%s Written by slotfit. xJ_P is 1 if job J runs on a machine of pool P.\n",
                comment_mark);
  for (int32_t pool = 0; pool < linear->pool_count; pool++) {
    const sf_range machines = linear->pools[pool].machines;
    sf_put_format(output, "%s pool %d: ", comment_mark, pool + 1);
    put_comment_text(output, model->machines[machines.first].name);
    if (machines.count > 1) {
      sf_put(output, " to ");
      put_comment_text(output, model->machines[machines.first + machines.count - 1].name);
    }
    sf_put_char(output, '\n');
  }
  for (int32_t job = 0; job < model->job_count; job++) {
    sf_put_format(output, "%s job %d: ", comment_mark, job + 1);
    put_comment_text(output, model->jobs[job].name);
    sf_put_char(output, '\n');
  }
}
