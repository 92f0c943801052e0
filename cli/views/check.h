/* How a check ended, for people and as JSON. */
#ifndef CLI_VIEWS_CHECK_H
#define CLI_VIEWS_CHECK_H

#include "fuzz/check/check.h"

json_t *check_to_json(const check_plan *plan, const check_result *result);
void view_check(const check_plan *plan, const check_result *result);

#endif
