#include "fuzz/check/subject/builds.h"

#include <limits.h>
#include <string.h>

#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#if CHAR_MIN < 0
#define OTHER_CHAR "unsigned-char"
#else
#define OTHER_CHAR "signed-char"
#endif

static const build_info builds[BUILD_KINDS] = {
    [AS_SANITIZED] = {.name = "sanitized"},
    [AS_PLAIN] = {.name = "plain"},
    [AS_OTHER_CHAR] = {.name = OTHER_CHAR},
    [AS_FIRST_X86] = {"x86-64-sse2", "qemu-x86_64", "qemu64", NULL, "no SSE4, PCLMULQDQ or AVX"},
    [AS_SSE4_X86] = {"x86-64-sse4", "qemu-x86_64", "Westmere", NULL, "no AVX"},
    [AS_AVX2_X86] = {"x86-64-avx2", "qemu-x86_64", "Haswell", NULL, "no AVX-512"},
    [AS_AARCH64] = {"aarch64", "qemu-aarch64", "cortex-a72", "aarch64-linux-gnu", "unsigned char"},
    [AS_S390X] = {"s390x", "qemu-s390x", "qemu", "s390x-linux-gnu", "big-endian"},
    [AS_PROGRAM] = {.name = "program"}};

const build_info *build_at(build_kind kind) {
  return &builds[kind];
}

const char *build_name_at(const void *unused, size_t index) {
  (void)unused;
  return index < BUILD_KINDS ? builds[index].name : NULL;
}

static bool uses_own_compiler(const subject_recipe *recipe, build_kind kind) {
  return recipe->compiler != NULL && (kind == AS_PLAIN || kind == AS_OTHER_CHAR);
}

/* As in CC="ccache gcc", unless the whole of it is one file. */
static void add_command(const char *command, text_list *words) {
  if (strchr(command, '/') != NULL && path_exists(command)) {
    text_list_add(words, command);
    return;
  }
  for (const char *at = command; *(at += strspn(at, " \t")) != '\0'; at += strcspn(at, " \t"))
    text_list_format(words, "%.*s", (int)strcspn(at, " \t"), at);
}

void build_add_compiler(const subject_recipe *recipe, build_kind kind, const char *clang,
                        text_list *words) {
  if (uses_own_compiler(recipe, kind)) {
    add_command(recipe->compiler, words);
  } else {
    text_list_add(words, clang);
  }
  text_list_add(words, kind == AS_SANITIZED ? "-O1" : "-O2");
  if (kind == AS_OTHER_CHAR) text_list_add(words, "-f" OTHER_CHAR);
  if (kind == AS_AARCH64) text_list_add(words, "-march=armv8-a+crc+crypto");
  if (builds[kind].target != NULL) text_list_format(words, "--target=%s", builds[kind].target);
}

static bool names_processor(const char *flag) {
  return text_starts_with(flag, "-m") && !text_starts_with(flag, "-mllvm");
}

void build_add_user_flags(const compiler *clang, build_kind kind, source_kind language,
                          text_list *words) {
  const text_list *flags =
      uses_own_compiler(clang->recipe, kind) ? &clang->recipe->flags : &clang->clang_flags;
  text_list kept = {0};
  for (size_t i = 0; i < flags->count; i++) {
    const char *flag = flags->items[i];
    if ((builds[kind].target == NULL || !names_processor(flag)) &&
        (builds[kind].emulator == NULL || !text_starts_with(flag, "-fsanitize")))
      text_list_add(&kept, flag);
  }
  add_user_flags(&kept, language, words);
  text_list_release(&kept);
}

static void add_run_path(const subject_recipe *recipe, const char *folder, size_t size,
                         text_list *words) {
  ADD_WORDS(words, "-Xlinker", "-rpath", "-Xlinker");
  bool is_relative = folder[0] != '/' && recipe->folder != NULL;
  text_list_format(words, "%s%s%.*s", is_relative ? recipe->folder : "", is_relative ? "/" : "",
                   (int)size, folder);
}

void build_add_libraries(const subject_recipe *recipe, build_kind kind, bool has_cxx,
                         text_list *words) {
  /* A shared library must be found at run time where it was at link time. */
  for (size_t i = 0; i < recipe->sources.count; i++) {
    const char *source = recipe->sources.items[i];
    if (strstr(path_name(source), ".so") != NULL && source_kind_of(source) == SOURCE_OBJECT)
      add_run_path(recipe, source, (size_t)(path_name(source) - source), words);
    has_cxx |= source_kind_of(source) == SOURCE_CXX ||
               (source_kind_of(source) == SOURCE_OBJECT && builds[kind].target == NULL);
  }
  for (size_t i = 0; i < recipe->flags.count; i++) {
    const char *flag = recipe->flags.items[i];
    if (flag == NULL || !text_starts_with(flag, "-L")) continue;
    const char *folder = flag[2] != '\0' ? flag + 2 : recipe->flags.items[i + 1];
    if (folder != NULL) add_run_path(recipe, folder, strlen(folder), words);
  }
  ADD_WORDS(words, "-Wl,--gc-sections", "-pthread");
  if (builds[kind].target != NULL) text_list_add(words, "-static");
  /* lld 14 cannot link for s390x. */
  if (kind == AS_AARCH64) text_list_add(words, "-fuse-ld=lld");
  if (has_cxx) text_list_add(words, "-lstdc++");
  text_list_add(words, "-lm");
}

void build_add_emulator(build_kind kind, text_list *words) {
  if (builds[kind].emulator != NULL)
    ADD_WORDS(words, builds[kind].emulator, "-cpu", builds[kind].cpu);
}

bool build_asks_for_instructions(const subject_recipe *recipe) {
  for (size_t i = 0; i < recipe->flags.count; i++) {
    const char *flag = recipe->flags.items[i];
    if (names_processor(flag) && !text_starts_with(flag, "-mno-") &&
        !text_starts_with(flag, "-mtune"))
      return true;
  }
  return false;
}

char *build_describe(const subject_recipe *recipe, build_kind kind) {
  if (kind == AS_PROGRAM) {
    AUTO_FREE char *command = text_list_quote(&recipe->program);
    return text_format("program (%s)", command);
  }
  const char *level = kind == AS_SANITIZED ? "-O1" : "-O2",
             *note = kind == AS_SANITIZED ? "ASan and UBSan" : builds[kind].note;
  for (size_t i = 0; i < recipe->flags.count; i++)
    if (text_starts_with(recipe->flags.items[i], "-O")) level = recipe->flags.items[i];
  return text_format("%s (%s %s%s%s%s)", builds[kind].name,
                     uses_own_compiler(recipe, kind) ? recipe->compiler : "clang", level,
                     builds[kind].emulator != NULL ? ", emulated" : "", note != NULL ? ", " : "",
                     note != NULL ? note : "");
}
