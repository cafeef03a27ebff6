/* Makes libjpeg jump back with its errors, where it would print them and exit. */
#pragma once

#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>

struct jpeg_trap {
    struct jpeg_error_mgr manager;
    jmp_buf back; /* The caller sets it. */
    char message[JMSG_LENGTH_MAX];
};

/* Returns the value for the codec's `err`. A warning of lost pixels counts as an error. */
struct jpeg_error_mgr *jpeg_trap_set(struct jpeg_trap *trap);
