/* Memory for the samples of a capture or a picture. Thread-safe. */
#pragma once

#include <stddef.h>

/* Not cleared. NULL if memory ran out. The caller frees it with free. */
float *samples_allocate(size_t count);
