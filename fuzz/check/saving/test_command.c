#include "fuzz/check/saving/test_command.h"

#include "fuzz/check/subject/unit.h"
#include "fuzz/support/memory.h"

/* Adds one run of the compiler on `files`, and releases them. */
static void add_compile(const subject *built, const check_result *result, source_kind language,
                        text_list *files, text_list *commands) {
  const build_kind build = result->found_in;
  const finding_kind kind = result->found.kind;
  const bool links = !text_list_has(files, "-c");
  text_list words = {0};
  build_add_compiler(built->recipe, build,
                     language == SOURCE_CXX && build == AS_SANITIZED ? "clang++" : "clang", &words);
  ADD_WORDS(&words, "-w", "-ffunction-sections", "-Dmain=subject_main");
  if (build == AS_SANITIZED)
    ADD_WORDS(&words, "-g", "-fno-finite-loops", "-ftrivial-auto-var-init=pattern");
  if (build == AS_SANITIZED && (kind == FINDING_CRASH || kind == FINDING_OUT_OF_MEMORY))
    ADD_WORDS(&words, SUBJECT_SANITIZERS);
  text_list_extend(&words, files);
  build_add_user_flags(&built->clang, build, language, &words);
  if (links) build_add_libraries(built->recipe, build, language == SOURCE_CXX, &words);
  if (links) ADD_WORDS(&words, "-o", "regression");
  AUTO_FREE char *command = text_list_quote(&words);
  text_list_add(commands, command);
  text_list_release(&words);
  text_list_release(files);
}

char *test_command_of(const subject *built, const check_result *result) {
  const text_list *sources = &built->recipe->sources;
  const calling_source *calling = &built->source;
  text_list files = {0}, linked = {0}, commands = {0}, run = {0};
  source_kind language = calling->language;
  text_list_add(&files, result->test_file);
  for (size_t i = 0; i < sources->count; i++) {
    const char *source = sources->items[i];
    if (source_kind_of(source) == SOURCE_CXX) language = SOURCE_CXX;
    if (!source_is_header(source) &&
        (calling->by_prototype != NULL || !unit_includes(calling->text, source)))
      text_list_add(&files, source);
  }
  for (size_t i = 0; i < files.count; i++) {
    if (language == SOURCE_C || source_kind_of(files.items[i]) != SOURCE_C) {
      text_list_add(&linked, files.items[i]);
      continue;
    }
    /* No one command suits both languages. */
    text_list alone = {0};
    text_list_format(&linked, "regression-%zu.o", i);
    ADD_WORDS(&alone, "-c", files.items[i], "-o", linked.items[linked.count - 1]);
    add_compile(built, result, SOURCE_C, &alone, &commands);
  }
  add_compile(built, result, language, &linked, &commands);
  build_add_emulator(result->found_in, &run);
  text_list_add(&run, "./regression");
  AUTO_FREE char *running = text_list_quote(&run);
  text_list_add(&commands, running);
  char *command = text_list_join(&commands, " && ");
  text_list_release(&files);
  text_list_release(&commands);
  text_list_release(&run);
  return command;
}
