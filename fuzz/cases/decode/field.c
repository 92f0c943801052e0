#include "fuzz/cases/decode/moduli.h"
#include "fuzz/cases/steer/operands.h"
#include "fuzz/models/ring.h"

/* One case in so many keeps its operands as they were drawn, boundary values included. */
enum { ODDS_UNSTEERED = 3 };

/* Exponents go wrong around the group's order and its multiples, as well as at the usual places. */
static uint64_t choose_count(choices *from, uint64_t order) {
  iterhash_rng *rng = &from->rng;
  if (!from->steering || order <= 1) return draw_word(rng);
  const uint64_t counts[] = {draw_small(rng, 130), choose_value(from, order),
                             boundary_value(rng, UINT64_MAX), draw_word(rng),
                             order * draw_small(rng, UINT64_MAX / order) + draw_up_to(rng, 2) - 1};
  return counts[draw_up_to(rng, sizeof counts / sizeof counts[0] - 1)];
}

static void take_literal(const choices *from, size_t index, uint64_t max, uint64_t *operand) {
  if (literal_word(from, index, sizeof *operand, operand) && *operand > max) *operand %= max + 1;
}

static iterhash_op choose_op(choices *from, const iterhash_field_params *field) {
  /* Products have the most ways to go wrong, and cost the reference little. */
  uint32_t choice = decide(from, DECIDE_SUBJECT, 2 * ITERHASH_OP_COUNT);
  iterhash_op op = choice < ITERHASH_OP_COUNT ? (iterhash_op)choice : ITERHASH_OP_MUL;
  return field->p != 0 && iterhash_op_at(op)->binary_only ? ITERHASH_OP_SQR : op;
}

void decode_field_case(const uint8_t *data, size_t size, const decode_scope *scope,
                       test_case *decoded) {
  *decoded = (test_case){.kind = CASE_FIELD};
  field_case *made = &decoded->field;
  choices from = choices_of(data, size, scope);
  made->field = scope->field != NULL ? *scope->field : choose_field(&from);
  made->op = scope->field != NULL ? scope->op : choose_op(&from, &made->field);
  const iterhash_op_info *info = iterhash_op_at(made->op);
  uint64_t max = ring_of_field(&made->field).max;
  made->a = choose_value(&from, max);
  made->b = info->b_is_count ? choose_count(&from, max) : choose_value(&from, max);
  if (decide_rarely(&from, DECIDE_LITERAL, ODDS_LITERAL)) {
    take_literal(&from, 0, max, &made->a);
    take_literal(&from, 1, info->b_is_count ? UINT64_MAX : max, &made->b);
  } else if (from.steering && !one_in(&from.rng, ODDS_UNSTEERED)) {
    steer_operands(made, &from.rng);
  }
  if (info->operands == 1) made->b = 0;
  if (scope->field == NULL) return;
  if (made->op == ITERHASH_OP_INV && made->a == 0) made->a = 1;
  if (made->op == ITERHASH_OP_DIV && made->b == 0) made->b = 1;
}
