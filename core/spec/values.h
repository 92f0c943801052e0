/* Reads the value that a spec gives one parameter. */
#ifndef CORE_SPEC_VALUES_H
#define CORE_SPEC_VALUES_H

#include "core/spec/params.h"
#include "core/text/text.h"

/* Stores the value, or opens the parameter. Requires the family, and that the parameters with lower
 * bits were read. With `self_contained`, a file is refused. */
iterhash_status iterhash_value_read(iterhash_span text, uint32_t param, bool self_contained,
                                    iterhash_params *params, iterhash_error *error);

#endif
