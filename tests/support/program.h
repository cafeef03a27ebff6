/* Runs the built program, which the environment names in NITBENCH. */
#pragma once

#include "base/text.h"

struct run {
    int status;
    struct text out;
    struct text err;
};

#define RUN_PROGRAM(...) run_program((const char *const[]){"nitbench", __VA_ARGS__, NULL})

struct run run_program(const char *const *argv);

/* Runs another program, such as an independent reader of what ours wrote. */
#define RUN_TOOL(...) run_tool((const char *const[]){__VA_ARGS__, NULL})

struct run run_tool(const char *const *argv);

void run_free(struct run *run);
