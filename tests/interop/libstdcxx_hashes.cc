// Prints libstdc++'s old 5y + c hash, and its 32- and 64-bit FNV, of each argument.
#include <backward/hash_fun.h>
#include <cstdint>
#include <cstring>
#include <iostream>
#include <tr1/functional>

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    const char *text = argv[i];
    size_t size = std::strlen(text);
    std::cout << __gnu_cxx::hash<const char *>()(text) << ' '
              << static_cast<uint32_t>(std::tr1::_Fnv_hash_base<4>::hash(text, size)) << ' '
              << std::tr1::_Fnv_hash_base<8>::hash(text, size) << '\n';
  }
}
