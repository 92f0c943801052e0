#include "iterhash/family.h"

static const iterhash_preset presets[] = {
    {"java", "power-of-two:bits=32,mul=31,init=0", true},
    {"gcc4", "power-of-two:bits=32,mul=5,init=0", false},
    {"djb2", "power-of-two:bits=32,mul=33,init=5381", false},
    {"sdbm", "power-of-two:bits=32,mul=65599,init=0", false},
    {"cdb", "bernstein:bits=32,shift=5,init=5381", false},
    {"fnv1-32", "fnv1:bits=32,mul=0x1000193,init=0x811c9dc5", false},
    {"fnv1a-32", "fnv1a:bits=32,mul=0x1000193,init=0x811c9dc5", false},
    {"fnv1-64", "fnv1:bits=64,mul=0x100000001b3,init=0xcbf29ce484222325", false},
    {"fnv1a-64", "fnv1a:bits=64,mul=0x100000001b3,init=0xcbf29ce484222325", false},
};

const iterhash_preset *iterhash_preset_at(size_t index) {
  return index < sizeof presets / sizeof presets[0] ? &presets[index] : NULL;
}
