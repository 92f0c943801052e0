/* What each family is and which parameters it takes. */
#ifndef ITERHASH_FAMILY_H
#define ITERHASH_FAMILY_H

#include "iterhash/linkage.h"
#include "iterhash/params.h"

ITERHASH_BEGIN_API

/* What indexes a family's table, and so how many entries it has. */
typedef enum iterhash_table_kind {
  ITERHASH_TABLE_NONE,
  ITERHASH_TABLE_BY_CHARACTER,              /* alphabet */
  ITERHASH_TABLE_BY_POSITION,               /* length + 1 */
  ITERHASH_TABLE_BY_POSITION_AND_CHARACTER, /* length * alphabet */
  ITERHASH_TABLE_BY_STATE,                  /* 2^bits */
  ITERHASH_TABLE_PERMUTATION,               /* 2^bits, all different */
  ITERHASH_TABLE_KEY                        /* the bytes of `key`, eight to an entry */
} iterhash_table_kind;

typedef struct iterhash_family {
  iterhash_family_id id;
  const char *name;
  const char *step;      /* the formula, with y the state and c the character */
  const char *guarantee; /* what is proven over the random parameters, in a phrase */
  uint32_t accepts;      /* the ITERHASH_PARAM_ bits that a spec may set */
  uint32_t random;       /* those of them that are open when left out */
  uint32_t max_bits;
  iterhash_table_kind table;
  bool nonzero_t;
} iterhash_family;

/* NULL if `id` is out of range. */
const iterhash_family *iterhash_family_at(iterhash_family_id id);

typedef struct iterhash_preset {
  const char *name;
  const char *spec;
  bool utf16_text;
} iterhash_preset;

/* NULL past the last preset. */
const iterhash_preset *iterhash_preset_at(size_t index);

ITERHASH_END_API

#endif
