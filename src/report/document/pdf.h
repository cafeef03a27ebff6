/* A document as an A4 PDF. Thread-safe. */
#pragma once

#include "report/document/document.h"

/* The caller frees `*bytes`, which have a NUL after them. */
bool document_to_pdf(const struct document *document, char **bytes, size_t *size,
                     struct error *error);
