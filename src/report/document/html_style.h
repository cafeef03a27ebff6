/* The style sheet of a document in HTML, for the screen and for print. Thread-safe. */
#pragma once

#include "base/text.h"
#include "report/document/document.h"

/* The class of each tone. */
extern const char *const HTML_TONE_CLASSES[TONE_COUNT];

/* Appends the whole <style> element. */
void html_style_append(const struct document *document, struct text *out);
