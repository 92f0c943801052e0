#include "core/families/descriptor.h"

#define DECLARE(id, stem) extern const iterhash_descriptor iterhash_##stem##_descriptor;
#define LIST(id, stem) &iterhash_##stem##_descriptor,
ITERHASH_FAMILIES(DECLARE)
static const iterhash_descriptor *const descriptors[] = {ITERHASH_FAMILIES(LIST)};

const iterhash_descriptor *iterhash_descriptor_of(iterhash_family_id id) {
  VERIFY(descriptors[id]->family.id == id);
  return descriptors[id];
}

const iterhash_family *iterhash_family_at(iterhash_family_id id) {
  return (unsigned)id < ITERHASH_FAMILY_COUNT ? &iterhash_descriptor_of(id)->family : NULL;
}

iterhash_plan iterhash_plan_of(const iterhash_params *params) {
  const iterhash_descriptor *descriptor = descriptors[params->family];
  if (descriptor->plan != NULL) return descriptor->plan(params);
  return (iterhash_plan){
      .method = descriptor->method, .routine = descriptor->routine, .start = params->init};
}
