/* A user's program, valid as C and as C++. Prints the Java hash of "hello". */
#include <inttypes.h>
#include <stdio.h>

#include <iterhash/iterhash.h>

int main(void) {
  iterhash_error error;
  iterhash_t *hasher = iterhash_new("java", &error);
  if (hasher == NULL) {
    fprintf(stderr, "%s\n", error.message);
    return 1;
  }
  uint64_t hash = 0;
  iterhash_status status = iterhash_hash(hasher, "hello", 5, 8, &hash);
  iterhash_free(hasher);
  printf("%" PRIu64 "\n", hash);
  return status == ITERHASH_OK ? 0 : 1;
}
