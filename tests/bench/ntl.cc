#include <NTL/GF2E.h>

#include <vector>

#include "tests/bench/peers.h"

namespace {

std::vector<NTL::GF2E> elements; // the operands, then the result

NTL::GF2X polynomial_of(uint64_t word) {
  NTL::GF2X polynomial;
  for (long i = 0; i < 64; i++) NTL::SetCoeff(polynomial, i, static_cast<long>(word >> i & 1));
  return polynomial;
}

} // namespace

void ntl_prepare(uint64_t poly, const uint64_t *operands) {
  NTL::GF2X modulus = polynomial_of(poly);
  NTL::SetCoeff(modulus, 64);
  NTL::GF2E::init(modulus);
  elements.resize(OPERAND_COUNT + 1);
  for (size_t i = 0; i < OPERAND_COUNT; i++) NTL::conv(elements[i], polynomial_of(operands[i]));
}

void run_ntl_mul(const contender * /*self*/, size_t repeats) {
  for (size_t i = 0; i < repeats; i++)
    NTL::mul(elements.back(), elements[i % OPERAND_COUNT], elements[(i + 1) % OPERAND_COUNT]);
}

void run_ntl_inv(const contender * /*self*/, size_t repeats) {
  for (size_t i = 0; i < repeats; i++) NTL::inv(elements.back(), elements[i % OPERAND_COUNT]);
}

uint64_t ntl_result() {
  uint64_t word = 0;
  for (long i = 0; i < 64; i++)
    word |= static_cast<uint64_t>(NTL::IsOne(NTL::coeff(NTL::rep(elements.back()), i))) << i;
  return word;
}
