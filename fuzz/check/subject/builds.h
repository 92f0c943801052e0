/* The builds of a subject: how each is compiled, and what runs it. */
#ifndef FUZZ_CHECK_SUBJECT_BUILDS_H
#define FUZZ_CHECK_SUBJECT_BUILDS_H

#include "fuzz/check/subject/compiler.h"

/* Undefined behaviour is a finding, apart from the kinds that compilers give the value which their
 * author meant: those are warnings, and a wrong value is a finding anyway. */
#define SUBJECT_SANITIZERS                                                                         \
  "-fsanitize=address,undefined", "-fno-sanitize=vptr,function", "-fno-sanitize-recover=all",      \
      "-fsanitize-recover=signed-integer-overflow,shift,pointer-overflow,nonnull-attribute"

/* A failure is put down to the first of these that shows it. */
typedef enum build_kind {
  AS_SANITIZED,
  AS_PLAIN,
  AS_OTHER_CHAR, /* the plain one, with the sign of `char` changed */
  AS_FIRST_X86,  /* the three older processors share one program */
  AS_SSE4_X86,
  AS_AVX2_X86,
  AS_AARCH64,
  AS_S390X,
  AS_PROGRAM, /* the user's own, which is no build of ours */
  BUILD_KINDS
} build_kind;

#define PORTABLE_BUILDS ((1U << AS_PROGRAM) - 1)

typedef struct build_info {
  const char *name;
  const char *emulator, *cpu; /* NULL if it runs as it is */
  const char *target;         /* for another instruction set; otherwise NULL */
  const char *note;           /* what is special about its processor */
} build_info;

const build_info *build_at(build_kind kind);

/* For iterhash_name_find. */
const char *build_name_at(const void *unused, size_t index);

/* Adds the compiler, and the flags that go before the user's. `clang` is what to call clang. */
void build_add_compiler(const subject_recipe *recipe, build_kind kind, const char *clang,
                        text_list *words);

/* Adds the user's flags, as far as they suit the build and the source. */
void build_add_user_flags(const compiler *clang, build_kind kind, source_kind language,
                          text_list *words);

/* Adds what goes last in a link. */
void build_add_libraries(const subject_recipe *recipe, build_kind kind, bool has_cxx,
                         text_list *words);

/* Adds what goes before the program, if anything. */
void build_add_emulator(build_kind kind, text_list *words);

/* Whether the user's flags let the compiler use instructions that an older processor may lack. */
bool build_asks_for_instructions(const subject_recipe *recipe);

/* As in "plain (gcc -O2)"; to be freed. */
char *build_describe(const subject_recipe *recipe, build_kind kind);

#endif
