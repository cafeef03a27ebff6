/* A page of a TIFF as a frame of a recording. Errors do not name the file. */
#pragma once

#include "formats/frame_shape.h"
#include "formats/tiff_file.h"

/* Of the current directory. Fails if its pixels are of a kind that is not read. */
bool tiff_frame_shape(const struct tiff_file *file, struct frame_shape *shape, struct error *error);

/* Reads the current directory, which must be of `shape`. */
bool tiff_frame_read(struct tiff_file *file, const struct input_file *input,
                     struct frame_shape shape, uint16_t *pixels, struct error *error);

/* Whether a page of the same size follows the first, as a thumbnail is not. A page that is
 * announced but lost counts too. It leaves `file` in any directory. */
bool tiff_frame_has_more(struct tiff_file *file);

#define TIFF_ENVELOPE_MAX_BYTES 16384

/* All the bytes of a file but its pixels. A camera's frames mostly have the same, and then need no
 * parsing, which would cost a good part of the time that reading the pixels does. */
struct tiff_envelope {
    uint64_t file_size; /* 0 if the pixels are not in one plain run. */
    size_t before, after;
    struct packing packing;
    uint8_t bytes[TIFF_ENVELOPE_MAX_BYTES];
};

/* Takes the shape and the envelope from the first file of a sequence. */
bool tiff_frame_learn(const struct input_file *input, struct frame_shape *shape,
                      struct tiff_envelope *envelope, struct error *error);

/* Reads any file of that sequence. */
bool tiff_frame_read_file(const struct input_file *input, struct frame_shape shape,
                          const struct tiff_envelope *envelope, uint16_t *pixels,
                          struct error *error);
