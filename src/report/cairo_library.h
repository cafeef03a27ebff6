/* Cairo, loaded when the first plot is drawn. Linked in the usual way, it and the X libraries that
 * it brings would add some 3 ms to every command. Only the canvas uses this. Thread-safe. */
#pragma once

#include <cairo-pdf.h>
#include <cairo-svg.h>

#include "base/error.h"

// clang-format off
#define CAIRO_FUNCTIONS(X) \
    X(arc) \
    X(clip) \
    X(close_path) \
    X(create) \
    X(destroy) \
    X(fill) \
    X(font_options_create) \
    X(font_options_destroy) \
    X(font_options_set_antialias) \
    X(font_options_set_hint_metrics) \
    X(font_options_set_hint_style) \
    X(get_source) \
    X(image_surface_create) \
    X(image_surface_get_data) \
    X(image_surface_get_stride) \
    X(line_to) \
    X(move_to) \
    X(new_path) \
    X(pattern_set_extend) \
    X(pdf_surface_add_outline) \
    X(pdf_surface_create_for_stream) \
    X(pdf_surface_set_metadata) \
    X(rectangle) \
    X(restore) \
    X(rotate) \
    X(save) \
    X(scale) \
    X(select_font_face) \
    X(set_dash) \
    X(set_font_options) \
    X(set_font_size) \
    X(set_line_join) \
    X(set_line_width) \
    X(set_source_rgba) \
    X(set_source_surface) \
    X(show_page) \
    X(show_text) \
    X(status) \
    X(status_to_string) \
    X(stroke) \
    X(surface_destroy) \
    X(surface_finish) \
    X(surface_mark_dirty) \
    X(surface_set_mime_data) \
    X(surface_status) \
    X(surface_write_to_png_stream) \
    X(svg_surface_create_for_stream) \
    X(text_extents) \
    X(translate)
// clang-format on

/* `library->fill` is cairo_fill, and so on. */
struct cairo_library {
#define DECLARE(name) __typeof__(cairo_##name) *(name);
    CAIRO_FUNCTIONS(DECLARE)
#undef DECLARE
};

/* Valid until the program ends. NULL, with `error` set, if cairo is not installed. */
const struct cairo_library *cairo_library_load(struct error *error);

/* Put these around any call that makes, uses or frees a font. */
void cairo_library_lock_fonts(void);
void cairo_library_unlock_fonts(void);
