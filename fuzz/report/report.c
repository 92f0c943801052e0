#include "fuzz/report/report.h"

#include "fuzz/report/members.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

static const struct {
  const char *name;
  void (*write)(FILE *out, const json_t *summary);
} renderings[] = {{"junit.xml", write_junit},
                  {"summary.md", write_markdown},
                  {"report.html", write_campaign_page}};

bool report_write(const char *folder, const json_t *summary, iterhash_error *error) {
  AUTO_FREE char *json_path = path_join(folder, "report.json");
  bool ok = json_write(json_path, summary, error);
  for (size_t i = 0; ok && i < COUNT_OF(renderings); i++) {
    text_builder builder;
    text_builder_open(&builder);
    renderings[i].write(builder.stream, summary);
    AUTO_FREE char *text = text_builder_take(&builder);
    AUTO_FREE char *path = path_join(folder, renderings[i].name);
    ok = file_write(path, text, builder.size, false, error);
  }
  return ok;
}
