#include "fuzz/running/engine/driver.h"

#include <string.h>

#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

void driver_list(const char *scratch, const char *subfolder, const char *unwanted,
                 text_list *paths) {
  AUTO_FREE char *folder = path_join(scratch, subfolder);
  text_list found = {0};
  folder_list(folder, &found, NULL);
  for (size_t i = 0; i < found.count; i++)
    if (unwanted == NULL || strstr(path_name(found.items[i]), unwanted) == NULL)
      text_list_add(paths, found.items[i]);
  text_list_release(&found);
}

const char *driver_after_last(const char *text, const char *marker) {
  const char *after = NULL;
  for (const char *at = text; (at = strstr(at, marker)) != NULL;) after = at += strlen(marker);
  return after;
}
