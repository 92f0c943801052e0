#include "fuzz/check/subject/trust.h"

#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"

/* Each takes a value, joined to it or as the next word. */
static const char *const with_value[] = {"-D", "-U",       "-I",      "-L",        "-l",
                                         "-x", "-isystem", "-iquote", "-idirafter"};

static const char *const prefixes[] = {"-O",
                                       "-std=",
                                       "-march=",
                                       "-mtune=",
                                       "-mcpu=",
                                       "-fsanitize=",
                                       "-fno-",
                                       "-fvisibility=",
                                       "-fsanitize-recover=",
                                       "-ffp-contract=",
                                       "-pedantic",
                                       "-gdwarf"};

static const char *const whole[] = {"-w",
                                    "-g",
                                    "-g0",
                                    "-g1",
                                    "-g2",
                                    "-g3",
                                    "-ggdb",
                                    "-ansi",
                                    "-pthread",
                                    "-fPIC",
                                    "-fpic",
                                    "-fPIE",
                                    "-fwrapv",
                                    "-ftrapv",
                                    "-fsigned-char",
                                    "-funsigned-char",
                                    "-fstrict-aliasing",
                                    "-fcommon",
                                    "-fexceptions",
                                    "-ffast-math",
                                    "-fgnu89-inline",
                                    "-fms-extensions",
                                    "-fomit-frame-pointer",
                                    "-fshort-enums",
                                    "-fstack-protector",
                                    "-fstack-protector-strong",
                                    "-ftree-vectorize",
                                    "-funroll-loops"};

static bool is_plain_switch(const char *flag) {
  /* These two look like the others, but hand work to outside programs. */
  if (text_starts_with(flag, "-fno-integrated") || text_starts_with(flag, "-mllvm")) return false;
  for (size_t i = 0; i < COUNT_OF(whole); i++)
    if (strcmp(flag, whole[i]) == 0) return true;
  for (size_t i = 0; i < COUNT_OF(prefixes); i++)
    if (text_starts_with(flag, prefixes[i])) return true;
  /* Warnings, but not "-Wl,"; instruction sets, but nothing that names a file. */
  return (text_starts_with(flag, "-W") && strchr(flag, ',') == NULL) ||
         (text_starts_with(flag, "-m") && strpbrk(flag, "=/") == NULL &&
          !text_starts_with(flag, "-module"));
}

/* The number of words that the flag at `index` takes up, or 0 if it is not known to be harmless. */
static size_t harmless_words(const text_list *flags, size_t index) {
  const char *flag = flags->items[index], *value = NULL;
  size_t words = 1;
  for (size_t i = 0; i < COUNT_OF(with_value); i++)
    if (text_starts_with(flag, with_value[i])) value = flag + strlen(with_value[i]);
  if (strcmp(flag, "-include") == 0) value = "";
  if (value == NULL) return is_plain_switch(flag) && strchr(flag, '@') == NULL;
  if (*value == '\0') value = flags->items[index + words++];
  /* For other languages clang starts other compilers. */
  if (value != NULL && text_starts_with(flag, "-x"))
    return strcmp(value, "c") == 0 || strcmp(value, "c++") == 0 ? words : 0;
  /* Wherever it stands, "@FILE" brings in that file's words, and a dash could start an option. */
  return value == NULL || *value == '@' || *value == '-' ? 0 : words;
}

/* By its bare name, with or without a version, as in gcc-12. */
static bool is_usual_compiler(const char *command) {
  static const char *const names[] = {"gcc", "g++", "clang", "clang++"};
  for (size_t i = 0; i < COUNT_OF(names); i++) {
    if (!text_starts_with(command, names[i])) continue;
    const char *rest = command + strlen(names[i]);
    if (*rest == '\0' || (*rest == '-' && rest[1 + strspn(rest + 1, "0123456789.")] == '\0'))
      return true;
  }
  return false;
}

bool recipe_is_harmless(const subject_recipe *recipe, iterhash_error *error) {
  const char *program = recipe->program.count != 0 ? recipe->program.items[0]
                        : recipe->compiler != NULL && !is_usual_compiler(recipe->compiler)
                            ? recipe->compiler
                            : NULL;
  if (program != NULL)
    return FAILURE(
        error, "replaying it would run '%s'. If you trust the finding, add --trust-flags", program);
  const text_list *flags = &recipe->flags;
  for (size_t i = 0, words = 0; i < flags->count; i += words) {
    words = harmless_words(flags, i);
    if (words == 0)
      return FAILURE(error,
                     "the remembered flag '%s' could make the compiler load or run other "
                     "programs. If you trust the finding, add --trust-flags",
                     flags->items[i]);
  }
  return true;
}

char *replay_command(const finding *found, const char *path) {
  AUTO_FREE char *quoted = text_shell_quote(path);
  return text_format("iterhash repro %s%s", quoted,
                     recipe_is_harmless(&found->subject, NULL) ? "" : " --trust-flags");
}
