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
void run_free(struct run *run);
