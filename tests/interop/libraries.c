#include "tests/interop/libraries.h"

#include <isa-l/crc.h>
#include <isa-l/crc64.h>
#include <isa-l/igzip_lib.h>
#include <libdeflate.h>
#include <lzma.h>
#include <nettle/gcm.h>
#include <nettle/poly1305.h>
#include <openssl/evp.h>
#include <openssl/modes.h>
#include <sodium.h>
#include <string.h>
#include <zlib.h>
#ifdef __x86_64__
#include <intel-ipsec-mb.h>
#endif

#include "fuzz/support/memory.h"

enum { BLOCK = ITERHASH_DIGEST_SIZE };

#define OF_STRING(name, call)                                                                      \
  static uint64_t name(const uint8_t *bytes, size_t size) {                                        \
    return call;                                                                                   \
  }

OF_STRING(zlib_crc32, crc32_z(0, bytes, size))
OF_STRING(zlib_adler32, adler32_z(1, bytes, size))
OF_STRING(deflate_crc32, libdeflate_crc32(0, bytes, size))
OF_STRING(deflate_adler32, libdeflate_adler32(1, bytes, size))
OF_STRING(xz_crc32, lzma_crc32(bytes, size, 0))
OF_STRING(xz_crc64, lzma_crc64(bytes, size, 0))
OF_STRING(intel_t10, crc16_t10dif(0, bytes, size))
OF_STRING(intel_gzip, crc32_gzip_refl(0, bytes, size))
OF_STRING(intel_ieee, crc32_ieee(0, bytes, size))
OF_STRING(intel_iscsi, ~crc32_iscsi((uint8_t *)bytes, (int)size, UINT32_MAX))
OF_STRING(intel_ecma_reflected, crc64_ecma_refl(0, bytes, size))
OF_STRING(intel_ecma, crc64_ecma_norm(0, bytes, size))
OF_STRING(intel_iso, crc64_iso_refl(0, bytes, size))
OF_STRING(intel_jones, ~crc64_jones_refl(UINT64_MAX, bytes, size))
OF_STRING(intel_adler32, isal_adler32(1, bytes, size))

static EVP_MAC_CTX *openssl_mac;

static void openssl_poly1305_start(const uint8_t *key) {
  if (openssl_mac == NULL) openssl_mac = EVP_MAC_CTX_new(EVP_MAC_fetch(NULL, "POLY1305", NULL));
  EVP_MAC_init(openssl_mac, key, 2 * BLOCK, NULL);
}

static void openssl_poly1305_add(const uint8_t *bytes, size_t size) {
  EVP_MAC_update(openssl_mac, bytes, size);
}

static void openssl_poly1305_finish(uint8_t out[BLOCK]) {
  EVP_MAC_final(openssl_mac, out, &(size_t){0}, BLOCK);
}

static crypto_onetimeauth_poly1305_state sodium_mac;

static void sodium_poly1305_start(const uint8_t *key) {
  if (sodium_init() < 0) abort();
  crypto_onetimeauth_poly1305_init(&sodium_mac, key);
}

static void sodium_poly1305_add(const uint8_t *bytes, size_t size) {
  crypto_onetimeauth_poly1305_update(&sodium_mac, bytes, size);
}

static void sodium_poly1305_finish(uint8_t out[BLOCK]) {
  crypto_onetimeauth_poly1305_final(&sodium_mac, out);
}

static struct poly1305_aes_ctx nettle_mac;

/* Nettle has the first Poly1305, whose s is a nonce under AES. So the nonce is s, decrypted. */
static void nettle_poly1305_start(const uint8_t *key) {
  uint8_t aes_key_then_r[2 * BLOCK] = {0}, nonce[BLOCK];
  memcpy(aes_key_then_r + BLOCK, key, BLOCK);
  struct aes128_ctx aes;
  aes128_set_decrypt_key(&aes, aes_key_then_r);
  aes128_decrypt(&aes, BLOCK, nonce, key + BLOCK);
  poly1305_aes_set_key(&nettle_mac, aes_key_then_r);
  poly1305_aes_set_nonce(&nettle_mac, nonce);
}

static void nettle_poly1305_add(const uint8_t *bytes, size_t size) {
  poly1305_aes_update(&nettle_mac, size, bytes);
}

static void nettle_poly1305_finish(uint8_t out[BLOCK]) {
  poly1305_aes_digest(&nettle_mac, BLOCK, out);
}

static const uint8_t zeros[BLOCK];
static uint8_t ghash_key[BLOCK];

/* Stands in for GCM's cipher, which makes the key from the zero block, and the tag's mask from
 * another. */
static void key_or_nothing(const uint8_t in[BLOCK], uint8_t out[BLOCK], const void *unused) {
  (void)unused;
  memcpy(out, memcmp(in, zeros, BLOCK) == 0 ? ghash_key : zeros, BLOCK);
}

static GCM128_CONTEXT *openssl_gcm;

static void openssl_ghash_start(const uint8_t *key) {
  memcpy(ghash_key, key, BLOCK);
  CRYPTO_gcm128_release(openssl_gcm);
  openssl_gcm = CRYPTO_gcm128_new(NULL, key_or_nothing);
  CRYPTO_gcm128_setiv(openssl_gcm, zeros, GCM_IV_SIZE);
}

static void openssl_ghash_add(const uint8_t *bytes, size_t size) {
  CRYPTO_gcm128_aad(openssl_gcm, bytes, size);
}

static void openssl_ghash_finish(uint8_t out[BLOCK]) {
  CRYPTO_gcm128_tag(openssl_gcm, out, BLOCK);
}

static struct gcm_key nettle_key;
static struct gcm_ctx nettle_gcm;

static void nettle_cipher(const void *unused, size_t size, uint8_t *out, const uint8_t *in) {
  for (size_t i = 0; i < size; i += BLOCK) key_or_nothing(in + i, out + i, unused);
}

static void nettle_ghash_start(const uint8_t *key) {
  memcpy(ghash_key, key, BLOCK);
  gcm_set_key(&nettle_key, NULL, nettle_cipher);
  gcm_set_iv(&nettle_gcm, &nettle_key, GCM_IV_SIZE, zeros);
}

static void nettle_ghash_add(const uint8_t *bytes, size_t size) {
  nettle_gcm.auth_size = 0; /* or it refuses a second piece after a partial block */
  gcm_update(&nettle_gcm, &nettle_key, size, bytes);
}

static void nettle_ghash_finish(uint8_t out[BLOCK]) {
  gcm_digest(&nettle_gcm, &nettle_key, NULL, nettle_cipher, BLOCK, out);
}

#ifdef __x86_64__
static IMB_MGR *ipsec;
static struct gcm_key_data ipsec_key;
static uint8_t ipsec_state[BLOCK];

static void ipsec_start(const uint8_t *key) {
  if (ipsec == NULL) init_mb_mgr_auto(ipsec = alloc_mb_mgr(0), NULL);
  IMB_GHASH_PRE(ipsec, key, &ipsec_key);
  memset(ipsec_state, 0, BLOCK);
}

static void ipsec_add(const uint8_t *bytes, size_t size) {
  IMB_GHASH(ipsec, &ipsec_key, bytes, size, ipsec_state, BLOCK);
}

static void ipsec_finish(uint8_t out[BLOCK]) {
  memcpy(out, ipsec_state, BLOCK);
}
#endif

#define STEPS(stem) .start = stem##_start, .add = stem##_add, .finish = stem##_finish

static const library_hash hashes[] = {
    {"zlib", "crc32", .of_string = zlib_crc32},
    {"zlib", "adler32", .of_string = zlib_adler32},
    {"libdeflate", "crc32", .of_string = deflate_crc32},
    {"libdeflate", "adler32", .of_string = deflate_adler32},
    {"liblzma", "crc32", .of_string = xz_crc32},
    {"liblzma", "crc-64/xz", .of_string = xz_crc64},
    {"ISA-L", "crc-16/t10-dif", .of_string = intel_t10},
    {"ISA-L", "crc32", .of_string = intel_gzip},
    {"ISA-L", "crc-32/bzip2", .of_string = intel_ieee},
    {"ISA-L", "crc32c", .of_string = intel_iscsi},
    {"ISA-L", "crc-64/xz", .of_string = intel_ecma_reflected},
    {"ISA-L", "crc-64/we", .of_string = intel_ecma},
    {"ISA-L", "crc-64/go-iso", .of_string = intel_iso},
    {"ISA-L", "crc-64/redis", .of_string = intel_jones},
    {"ISA-L", "adler32", .of_string = intel_adler32},
    {"OpenSSL", "poly1305", STEPS(openssl_poly1305)},
    {"libsodium", "poly1305", STEPS(sodium_poly1305)},
    {"Nettle", "poly1305", STEPS(nettle_poly1305)},
    {"OpenSSL", "ghash", STEPS(openssl_ghash), .adds_lengths = true},
    {"Nettle", "ghash", STEPS(nettle_ghash), .adds_lengths = true},
#ifdef __x86_64__
    {"ipsec-mb", "ghash", STEPS(ipsec)},
#endif
};

const library_hash *library_hash_at(size_t index) {
  return index < COUNT_OF(hashes) ? &hashes[index] : NULL;
}

static bool digests_agree(const library_hash *theirs, const iterhash_t *ours, const uint8_t *bytes,
                          size_t size) {
  const iterhash_params *params = iterhash_get_params(ours);
  uint8_t key[2 * BLOCK], lengths[BLOCK] = {0}, expected[BLOCK], actual[BLOCK];
  for (size_t i = 0; i < 8 * params->table_size; i++)
    key[i] = (uint8_t)(params->table[i / 8] >> i % 8 * 8);
  theirs->start(key);
  theirs->add(bytes, size);
  theirs->finish(expected);
  iterhash_digest_stream stream;
  iterhash_digest_start(&stream, ours, NULL);
  iterhash_digest_add(&stream, bytes, size, NULL);
  if (theirs->adds_lengths) {
    for (size_t i = 0; i < 8; i++) lengths[7 - i] = (uint8_t)(8 * size >> 8 * i);
    iterhash_digest_add(&stream, zeros, -size % BLOCK, NULL);
    iterhash_digest_add(&stream, lengths, BLOCK, NULL);
  }
  iterhash_digest_finish(&stream, actual);
  return memcmp(actual, expected, BLOCK) == 0;
}

bool library_agrees(const library_hash *theirs, const iterhash_t *ours, const uint8_t *bytes,
                    size_t size) {
  if (theirs->of_string == NULL) return digests_agree(theirs, ours, bytes, size);
  uint64_t hash = 0;
  return iterhash_hash(ours, bytes, size, 8, &hash) == ITERHASH_OK &&
         hash == theirs->of_string(bytes, size);
}
