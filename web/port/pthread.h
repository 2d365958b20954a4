/* wasi-libc has no threads. These only fill the fields of sf_threads, which system.c never reads.
 */
#pragma once

typedef char pthread_t, pthread_mutex_t, pthread_cond_t;
