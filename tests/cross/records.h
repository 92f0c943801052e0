/* What the exporter hands to the runner: little-endian words, and texts that follow their length.
 * It passes from one to the other within a run of ci/cross, and is never kept.
 *
 *   RECORD_HASH   spec, width, count, the characters, cut count, the cuts, status, the hash's two
 * words RECORD_FIELD  field, operation, a, b, whether it is defined, value RECORD_END */
#ifndef TESTS_CROSS_RECORDS_H
#define TESTS_CROSS_RECORDS_H

enum { RECORD_HASH = 1, RECORD_FIELD, RECORD_END };

#endif
