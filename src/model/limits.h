/* What a model may hold. Within these, sums of times, weights and costs cannot overflow. */
#pragma once

#include <stdint.h>

#define SF_MAX_FILE_BYTES ((int64_t)512 << 20)
#define SF_MAX_CELL_BYTES ((int64_t)1000000)
#define SF_MAX_COLUMNS 100000
#define SF_MAX_ROWS 10000000
#define SF_MAX_CELLS 100000000 /* rows times columns */
#define SF_MAX_JOBS 10000000
#define SF_MAX_MACHINES 1000000
#define SF_MAX_MACHINE_NAME_BYTES (128 << 20) /* of all machines */
#define SF_MAX_OPTIONS 100000000
#define SF_MAX_SPANS 20000000  /* windows and closures */
#define SF_MAX_SEATS 20000000  /* the machines needed by all jobs */
#define SF_MAX_BLOCKS 20000000 /* pairs of machines, or of sets of copies, counted each way */
#define SF_MAX_TRIPS 10000000  /* as listed */
#define SF_MAX_MEETINGS 10000  /* of one series */
#define SF_MAX_ALL_MEETINGS 10000000
#define SF_MAX_PLACES 6 /* after the decimal mark */
/* The rest are in scaled units. Times lie within plus or minus SF_MAX_TIME, as do buffers. */
#define SF_MAX_TIME ((int64_t)1 << 61)
#define SF_MAX_LEAD ((int64_t)1 << 58)         /* a job's own buffer, or the time of a trip */
#define SF_MAX_TOTAL_WEIGHT ((int64_t)1 << 62) /* of each job's heaviest choice */
#define SF_MAX_TOTAL_COST ((int64_t)1 << 62)
