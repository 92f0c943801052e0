#include "reference/exact/job.h"

#include <stdarg.h>

bool job_refuse(const job *j, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(j->result->refusal, sizeof j->result->refusal, format, arguments);
  va_end(arguments);
  return false;
}

bool job_out_of_memory(const job *j) {
  j->result->too_large = true;
  return job_refuse(j, "out of memory");
}
