/* A document as one HTML file, which runs no script and loads nothing. Thread-safe. */
#pragma once

#include "report/document/document.h"

/* The caller frees `*bytes`, which have a NUL after them. */
bool document_to_html(const struct document *document, char **bytes, size_t *size,
                      struct error *error);
