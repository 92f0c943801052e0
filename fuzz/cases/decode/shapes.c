#include "fuzz/cases/decode/shapes.h"

#include "core/kernels/limits.h"
#include "fuzz/models/ring.h"

enum { FIRST_RATIONED_POWER = 10, LAST_POWER = 20, LONGEST_TAIL = 130 };

enum {
  ODDS_JUST_SHORT = 4, /* of a round length; just past it, a string has the block and a tail too */
  ODDS_NEW_SHAPE = 4,  /* in mid-string; sums overflow on long runs of one shape */
  ODDS_EXCEPTION = 8   /* at the most, in a run that is otherwise constant */
};

_Static_assert(4 * ITERHASH_LARGEST_BLOCK <= 1 << LAST_POWER, "lengths must pass every block");

/* A power of two, a round decimal number or a multiple of a block, with or without a tail. */
static size_t length_near(iterhash_rng *rng, uint32_t power) {
  size_t length = (size_t)1 << power, decimal = 1;
  while (decimal * 10 <= length) decimal *= 10;
  enum {
    NEAR_NOTHING,
    NEAR_DECIMAL,
    NEAR_EIGHTH,
    KINDS = 8
  }; /* the rest are near the power itself */
  uint64_t kind = draw_up_to(rng, KINDS - 1);
  if (kind == NEAR_NOTHING) return length / 2 + draw_up_to(rng, length / 2);
  if (kind == NEAR_DECIMAL) length = length / decimal * decimal;
  if (kind == NEAR_EIGHTH) length -= length / 8 * draw_up_to(rng, 3);
  static const size_t longest_tails[] = {1, 1, 8, 16, LONGEST_TAIL};
  size_t tail = draw_up_to(rng, longest_tails[draw_up_to(rng, 4)]);
  return tail <= length && one_in(rng, ODDS_JUST_SHORT) ? length - tail : length + tail;
}

static size_t unbounded_length(choices *from, uint32_t ration) {
  iterhash_rng *rng = &from->rng;
  uint64_t lot = draw_up_to(rng, low_mask(LAST_POWER));
  for (uint32_t power = LAST_POWER; power >= FIRST_RATIONED_POWER; power--) {
    /* The longest strings also pass every lower threshold, and so are worth more. */
    uint64_t share = (uint64_t)ration << (power == LAST_POWER ? 2 : LAST_POWER - power);
    if (lot < share)
      return from->steering ? length_near(rng, power) : draw_up_to(rng, 2 * ITERHASH_LARGEST_BLOCK);
    lot -= share;
  }
  /* Of eight short strings, three are as in a hash table, three fill a vector or so, one fills a
   * block, and one ends near the edge of one. */
  uint32_t kind = decide(from, DECIDE_LENGTH, 8);
  if (kind < 3) return draw_up_to(rng, 16);
  if (kind < 6) return draw_up_to(rng, 80);
  if (kind == 6 || !from->steering) return draw_up_to(rng, 600);
  return length_near(rng, 3 + (uint32_t)draw_up_to(rng, FIRST_RATIONED_POWER - 4));
}

size_t choose_length(choices *from, size_t longest, uint32_t ration) {
  size_t length = unbounded_length(from, ration);
  if (length <= longest) return length;
  return coin_flip(&from->rng) ? longest : draw_up_to(&from->rng, longest);
}

size_t choose_position(choices *from, size_t count) {
  iterhash_rng *rng = &from->rng;
  size_t block = (size_t)1 << draw_up_to(rng, bit_length(count / 2));
  size_t edge = draw_up_to(rng, count / block) * block;
  const size_t places[] = {draw_up_to(rng, count),         edge,         count / block * block,
                           block <= count ? block : count, count - edge, count - (count != 0)};
  return places[draw_up_to(rng, sizeof places / sizeof places[0] - 1)];
}

typedef enum shape {
  SHAPE_LARGEST,
  SHAPE_NEARLY_LARGEST,
  SHAPE_CONSTANT,
  SHAPE_RARE_EXCEPTIONS,
  SHAPE_ALTERNATING,
  SHAPE_BOUNDARIES,
  SHAPE_UPPER_HALF,
  SHAPE_TEXT,
  SHAPE_UNIFORM
} shape;

static void fill_run(iterhash_rng *rng, shape form, uint64_t *values, size_t count, uint64_t max) {
  uint64_t usual = boundary_value(rng, max), other = boundary_value(rng, max);
  uint64_t slack = draw_small(rng, max >> 4), period = UINT64_C(1) << draw_up_to(rng, 5);
  for (size_t i = 0; i < count; i++) {
    switch (form) {
    case SHAPE_LARGEST:
      values[i] = max;
      break;
    case SHAPE_NEARLY_LARGEST:
      values[i] = max - draw_up_to(rng, slack);
      break;
    case SHAPE_CONSTANT:
      values[i] = usual;
      break;
    case SHAPE_RARE_EXCEPTIONS:
      values[i] = one_in(rng, ODDS_EXCEPTION * period) ? draw_up_to(rng, max) : usual;
      break;
    case SHAPE_ALTERNATING:
      values[i] = (i & period) == 0 ? usual : other;
      break;
    case SHAPE_BOUNDARIES:
      values[i] = i < 256 ? boundary_value(rng, max) : values[draw_up_to(rng, 255)];
      break;
    case SHAPE_UPPER_HALF:
      values[i] = max - draw_up_to(rng, max / 2);
      break;
    case SHAPE_TEXT:
      values[i] = max < '~' ? draw_up_to(rng, max) : ' ' + draw_up_to(rng, '~' - ' ');
      break;
    case SHAPE_UNIFORM:
      values[i] = draw_up_to(rng, max);
    }
  }
}

void fill_values(choices *from, uint64_t *values, size_t count, uint64_t low, uint64_t high) {
  iterhash_rng *rng = &from->rng;
  for (size_t start = 0, run; start < count; start += run) {
    run = one_in(rng, ODDS_NEW_SHAPE) ? choose_position(from, count - start) : count - start;
    uint64_t choice = draw_up_to(rng, SHAPE_UNIFORM + 4);
    shape form = from->steering && choice < SHAPE_UNIFORM ? (shape)choice : SHAPE_UNIFORM;
    if (from->steering && choice == SHAPE_UNIFORM) form = SHAPE_LARGEST;
    fill_run(rng, form, values + start, run, high);
  }
  for (size_t i = 0; low != 0 && i < count; i++)
    if (values[i] < low) values[i] = low;
}
