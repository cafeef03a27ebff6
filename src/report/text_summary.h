/* The parts that every readable result shares. */
#pragma once

#include "base/findings.h"
#include "base/text.h"
#include "base/verdict.h"

/* Appends `words` behind `lead`, broken into lines that are indented to the lead's width. */
void text_wrapped(struct text *out, const char *lead, const char *words);

/* Appends the findings, if there are any, and then the verdict. */
void text_conclusion(struct text *out, enum verdict verdict, const struct findings *findings);
