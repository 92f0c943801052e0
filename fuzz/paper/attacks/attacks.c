#include "fuzz/paper/attacks/attacks.h"

#include "core/text/text.h"
#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/support/memory.h"

/* Of two results that are equally good, the earlier attack's is kept. */
static const attack *const attacks[] = {
    &binomial_attack,      &forgotten_attack,    &tau_attack,         &leading_zeros_attack,
    &trailing_zero_attack, &commute_attack,      &double_flip_attack, &pearson_unary_attack,
    &feedback_attack,      &irreducibles_attack, &thue_morse_attack,  &top_bit_attack,
    &swap_attack,          &lattice_attack,      &linear_attack,      &low_bits_attack,
    &birthday_attack,      &cycle_attack,        &unary_lcm_attack,   &suffix_attack,
    &meet_attack,          &chained_attack,      &exhaustive_attack,
};

bool applies_to_any(algebra step, iterhash_error *why) {
  (void)step;
  (void)why;
  return true;
}

const attack *attack_at(size_t index) {
  return index < COUNT_OF(attacks) ? attacks[index] : NULL;
}

static const char *attack_name(const void *context, size_t index) {
  (void)context;
  return index < COUNT_OF(attacks) ? attacks[index]->name : NULL;
}

const attack *attack_find(const char *name, iterhash_error *error) {
  size_t index = 0;
  iterhash_status status =
      iterhash_name_find(iterhash_span_of(name), "attack", attack_name, NULL, &index, error);
  return status == ITERHASH_OK ? attack_at(index) : NULL;
}
