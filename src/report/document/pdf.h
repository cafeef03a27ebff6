/* A document as an A4 PDF. Thread-safe. */
#pragma once

#include "report/document/pages.h"

/* Sets the whole document on `pages`, which have not been turned yet. */
void pdf_lay_out(struct pages *pages);

/* The caller frees `*bytes`, which have a NUL after them. */
bool document_to_pdf(const struct document *document, char **bytes, size_t *size,
                     struct error *error);
