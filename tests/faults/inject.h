/* Makes the Nth call of one kind fail. The linker's --wrap sends the program's calls here. */
#pragma once

#include <stdbool.h>

typedef enum {
  FAULT_NONE,
  FAULT_ALLOCATION,
  FAULT_READ,      /* open or read */
  FAULT_WRITE,     /* open, write, close or rename */
  FAULT_SHORT,     /* a read or write moves one byte, and the next is interrupted */
  FAULT_THREAD,    /* pthread_create */
  FAULT_STOP_POLL, /* the stop callback says yes */
  FAULT_KINDS
} fault_kind;

typedef struct {
  bool struck;  /* there was an Nth call */
  bool renamed; /* some output had been put in place before it */
  long leaked_blocks, leaked_descriptors;
} fault_report;

/* Calls count from 1. */
void fault_arm(fault_kind kind, long nth);
fault_report fault_disarm(void);
