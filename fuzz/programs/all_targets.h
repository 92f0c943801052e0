/* The table of fuzz targets. One program for each engine holds them all. */
#ifndef FUZZ_PROGRAMS_ALL_TARGETS_H
#define FUZZ_PROGRAMS_ALL_TARGETS_H

#include "fuzz/cases/targets/target.h"

extern const target_set all_targets;

#endif
