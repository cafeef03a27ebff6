/* A TIFF file opened through libtiff, whose complaints are kept here and never printed. A handle
 * belongs to one thread. */
#pragma once

#include <tiffio.h>

#include "base/input_file.h"

struct tiff_file {
    TIFF *tiff;
    char complaint[256];  /* The first since it was last emptied. */
    bool counts_warnings; /* Set it while reading pixels: some codecs only warn of damage. */
};

/* Classic TIFF or BigTIFF, in either byte order. Many RAW files are among them. */
bool tiff_file_recognise(const struct input_file *input);

/* Opens the first directory, and moves the position of `input`. On success the caller closes it,
 * and does not move the struct until then. */
bool tiff_file_open(const struct input_file *input, struct tiff_file *file, struct error *error);

/* Fails, with libtiff's reason, unless a call `succeeded` without complaint. */
bool tiff_file_check(const struct tiff_file *file, bool succeeded, struct error *error);

/* Fails if a strip or tile of the current directory reaches past the end of `input`. */
bool tiff_file_check_length(const struct tiff_file *file, const struct input_file *input,
                            struct error *error);

/* A 16-bit field of the current directory, or TIFF's default for it, or `absent`. */
unsigned tiff_file_short(const struct tiff_file *file, uint32_t tag, uint16_t absent);

/* The exposure as recorded, which may be 0; NAN if there is none. Call it in the first directory,
 * to which it returns. */
double tiff_file_exposure_s(struct tiff_file *file);

void tiff_file_close(struct tiff_file *file);
