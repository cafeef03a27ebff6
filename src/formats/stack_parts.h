/* The files that a recording consists of, found from any one of them or from its folder. */
#pragma once

#include "base/path.h"
#include "formats/cine.h"
#include "formats/frame_names.h"

struct stack_parts {
    struct path folder; /* As the path had it, so perhaps "". */
    struct strings entries;
    struct path header;       /* A CIH, CIHX or CHD file; or "". */
    struct path pixels;       /* The file that holds all the frames; or "", and then: */
    struct frame_names names; /* the file of each. They point into `entries`. */
    struct cine_facts facts;  /* Valid if the header is a CHD file. */
};

/* The caller frees `parts`, after a failure too. Errors name the path. Thread-safe. */
bool stack_parts_find(const char *path, struct stack_parts *parts, struct error *error);

void stack_parts_free(struct stack_parts *parts);
