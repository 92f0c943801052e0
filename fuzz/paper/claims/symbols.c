#include "fuzz/paper/claims/symbols.h"

#include "fuzz/support/memory.h"
#include "fuzz/support/page/html.h"

static const struct {
  const char *symbol, *meaning;
} symbols[] = {
    {"L", "The bits in a hash value. There are 2^L values, which are also the states."},
    {"n", "The most characters that a string may have."},
    {"p", "The number of elements in the field: a prime, or 2^L."},
    {"t", "The random point at which CWPoly evaluates a string as a polynomial."},
    {"h", "A hash function, drawn from the family by its key. h(0,1) is the hash of the string "
          "whose characters are 0 and 1."},
    {"P[...]", "The probability over the choice of h."},
    {"s, s'", "Two distinct strings, neither of them empty."},
    {"a, b", "Characters, so that ab is a string of two."},
    {"init", "The initial value: the state before the first character."},
    {"m1", "The first of Multilinear's random numbers, which is its initial value."},
    {"zeta", "A random character that is appended to each string."},
    {"tau", "A polynomial in t with n distinct roots."},
    {"epsilon", "A bound on collisions. A family is epsilon-almost universal if no two strings "
                "collide with a greater probability, and universal if epsilon is 1/2^L."},
    {"r", "The length of a unary string, which is one character repeated."},
    {"T, h_T", "A period, and the cyclic counter that has it."},
    {"i, d(i)", "The difference between two lengths, and the number of its divisors."},
    {"LCM", "The least common multiple of 1 to 2^L."},
    {"C(32,16)", "A binomial coefficient."},
    {"x^y, xor", "A power, and the bitwise exclusive or."},
    {"name:bits=3", "A spec: a family and its parameters. Its bits are L, and its alphabet is the "
                    "number of different characters."},
};

void write_symbols(FILE *out) {
  fputs("<h2 id=\"symbols\">Symbols</h2>\n", out);
  html_table_begin(out, (const char *const[]){"Symbol", "Meaning", NULL});
  for (size_t i = 0; i < COUNT_OF(symbols); i++) {
    fputs("<tr>", out);
    html_element(out, "th", NULL, symbols[i].symbol);
    html_element(out, "td", NULL, symbols[i].meaning);
    fputs("</tr>\n", out);
  }
  html_table_end(out);
}
