#include <inttypes.h>

#include "cli/commands.h"
#include "fuzz/support/memory.h"
#include "reference/bounds/bounds.h"

#define MOST_DIGITS_IN_TEXT 40
#define MOST_DIGITS_IN_JSON 10000

static const uint32_t tabulated_bits[] = {2, 4, 8, 16};
static const bounds_id tabulated_limits[] = {BOUNDS_COUNTING_UNIVERSAL, BOUNDS_COUNTING_STRONG,
                                             BOUNDS_PERIOD_UNIVERSAL};

static bool fits(const bounds_number *number, uint32_t most_digits) {
  return number->precision == BOUNDS_IN_FULL && mpz_cmp_ui(number->digits, most_digits) <= 0;
}

static const char *formula_of(bounds_id id, mpq_srcptr epsilon) {
  const bounds_info *info = bounds_info_at(id);
  return epsilon != NULL && info->epsilon_formula != NULL ? info->epsilon_formula : info->formula;
}

static json_t *json_decimal(const mpz_t number) {
  AUTO_FREE char *text = mpz_get_str(NULL, 10, number);
  return json_string(text);
}

static json_t *json_limits(uint32_t bits, mpq_srcptr epsilon) {
  json_t *limits = json_object();
  for (bounds_id id = 0; id < BOUNDS_COUNT; id++) {
    const bounds_info *info = bounds_info_at(id);
    bounds_number number;
    bounds_compute(id, bits, epsilon, &number);
    json_t *length = fits(&number, MOST_DIGITS_IN_JSON) ? json_decimal(number.value) : json_null();
    json_object_set_new(limits, info->name,
                        json_pack("{s:s, s:s, s:s, s:o, s:o, s:b}", "guarantee", info->guarantee,
                                  "source", info->source, "formula", formula_of(id, epsilon),
                                  "length", length, "digits", json_decimal(number.digits),
                                  "digits_exact", number.precision != BOUNDS_ABOUT_DIGITS));
    bounds_number_release(&number);
  }
  AUTO_FREE char *fraction = epsilon != NULL ? mpq_get_str(NULL, 10, epsilon) : NULL;
  return json_pack("{s:i, s:s?, s:o}", "bits", (int)bits, "epsilon", fraction, "limits", limits);
}

static void print_length(bounds_id id, uint32_t bits, mpq_srcptr epsilon, int width) {
  bounds_number number;
  bounds_compute(id, bits, epsilon, &number);
  if (fits(&number, MOST_DIGITS_IN_TEXT))
    gmp_printf("%*Zd", width, number.value);
  else if (number.precision == BOUNDS_ABOUT_DIGITS)
    printf("a number of about %.3g digits", mpz_get_d(number.digits));
  else
    gmp_printf("a number of %Zd digits", number.digits);
  bounds_number_release(&number);
}

/* As formulas if `bits` is 0. */
static void print_limits(uint32_t bits, mpq_srcptr epsilon) {
  printf("The longest strings on which an iterated family of ");
  if (bits == 0)
    printf("L-bit hashes might be:\n");
  else
    printf("%" PRIu32 "-bit hashes might be:\n", bits);
  for (bounds_id id = 0; id < BOUNDS_COUNT; id++) {
    const bounds_info *info = bounds_info_at(id);
    if (id == BOUNDS_UNARY_PERFECT) printf("\nLengths that are reached, on unary strings:\n");
    printf("  %-18s  by %-24s  ", info->guarantee, info->source);
    if (bits == 0)
      fputs(info->formula, stdout);
    else
      print_length(id, bits, epsilon, 0);
    if (epsilon != NULL && info->epsilon_formula != NULL) gmp_printf(", for epsilon %Qd", epsilon);
    putchar('\n');
  }
}

static void print_tables(bool json) {
  if (json) {
    json_t *rows = json_array();
    for (size_t row = 0; row < COUNT_OF(tabulated_bits); row++)
      json_array_append_new(rows, json_limits(tabulated_bits[row], NULL));
    cli_print_json(json_pack("{s:o}", "table", rows));
    return;
  }
  print_limits(0, NULL);
  printf("\n%4s%22s%22s%22s\n", "L", "universal, counting", "strongly, counting",
         "universal, periods");
  for (size_t row = 0; row < COUNT_OF(tabulated_bits); row++) {
    printf("%4" PRIu32, tabulated_bits[row]);
    for (size_t column = 0; column < COUNT_OF(tabulated_limits); column++)
      print_length(tabulated_limits[column], tabulated_bits[row], NULL, 22);
    putchar('\n');
  }
}

static exit_status run(const cli_args *args) {
  iterhash_error error;
  uint64_t bits = 0;
  if (!cli_number(args, "bits", 1, 64, &bits, &error)) return cli_fail("%s", error.message);
  const char *typed = cli_value(args, "epsilon");
  FRACTION(given);
  if (typed != NULL && bits == 0) return cli_fail("--epsilon needs --bits");
  if (typed != NULL && !bounds_parse_epsilon(typed, given))
    return cli_fail("--epsilon must lie above 0 and below 1, written as 1/8, 0.125 or 2^-3 (down "
                    "to 2^-300), not '%.100s'",
                    typed);
  mpq_srcptr epsilon = typed != NULL ? given : NULL;
  if (bits == 0)
    print_tables(args->json);
  else if (args->json)
    cli_print_json(json_limits((uint32_t)bits, epsilon));
  else
    print_limits((uint32_t)bits, epsilon);
  return EXIT_WELL;
}

const cli_command bounds_command = {
    .name = "bounds",
    .summary = "give the paper's limits on string length",
    .usage = "[--bits L [--epsilon E]]",
    .description =
        "No iterated family of L-bit hashes, however large, can keep a guarantee on strings longer "
        "than these. One set of limits counts the possible functions, and a tighter set follows "
        "from the periods of unary strings. Astronomical limits are given as a number of digits.\n"
        "Without --bits it prints the paper's two tables: the formulas, and their values for L = "
        "2, 4, 8 and 16.",
    .examples = "iterhash bounds --bits 8\niterhash bounds --bits 4 --epsilon 1/10",
    .options =
        (const cli_option[]){
            {"bits", "L", "the size of a hash, 1 to 64", false},
            {"epsilon", "E", "the collision probability allowed; by default, any below 1", false},
            {0}},
    .run = run,
};
