/* The one drawing layer for PNG, SVG and PDF. The same calls give the same bytes.
 *
 * Lengths are in points, from the top left. Draw freely: a failure is kept, and reported when the
 * canvas is finished. A canvas belongs to one thread; several may be drawn at once. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "base/point.h"

#define CANVAS_PNG_PIXELS_PER_POINT 2
/* From one line of text to the next, in font sizes. */
#define CANVAS_LINE_SPACING 1.4

enum canvas_format {
    CANVAS_PNG,
    CANVAS_SVG,
    CANVAS_PDF
};

struct box {
    double x, y, width, height;
};

static inline struct point box_middle(struct box box)
{
    return (struct point){box.x + box.width / 2, box.y + box.height / 2};
}

struct ink {
    uint32_t rgb;
    double opacity;
};

/* The hues are Okabe and Ito's, which stay apart with any colour vision. */
#define INK_PAPER ((struct ink){0xffffff, 1})
#define INK_TEXT ((struct ink){0x16202b, 1})
#define INK_MUTED ((struct ink){0x566270, 1})
#define INK_RULE ((struct ink){0xd5dae0, 1})
#define INK_BLUE ((struct ink){0x0072b2, 1})
#define INK_GREEN ((struct ink){0x009e73, 1})
#define INK_PURPLE ((struct ink){0xcc79a7, 1})
#define INK_VERMILION ((struct ink){0xd55e00, 1})
#define INK_YELLOW ((struct ink){0xf0e442, 1})

enum alignment {
    ALIGN_LEFT,
    ALIGN_CENTER,
    ALIGN_RIGHT
};

struct lettering {
    double size;
    struct ink ink;
    bool bold;
    enum alignment alignment;
};

struct canvas;

/* By the extension, in either case. The error names the path. */
bool canvas_format_of_path(const char *path, enum canvas_format *format, struct error *error);

/* A white page, or NULL. The caller frees it, finished or not. */
struct canvas *canvas_create(enum canvas_format format, double width, double height,
                             struct error *error);
void canvas_free(struct canvas *canvas);

/* These three are for PDF, and do nothing in the other formats. A new page has the same size. A
 * bookmark leads to the height `y` of the current page; under it go those of `is_minor`. */
void canvas_next_page(struct canvas *canvas);
void canvas_set_title(struct canvas *canvas, const char *title);
void canvas_bookmark(struct canvas *canvas, double y, bool is_minor, const char *name);

/* Ends the drawing; call it once. The file's bytes belong to the canvas. */
bool canvas_finish(struct canvas *canvas, const char **bytes, size_t *size, struct error *error);

/* The same into a file, atomically. */
bool canvas_save(struct canvas *canvas, const char *path, struct error *error);

void canvas_line(struct canvas *canvas, const struct point *points, size_t count, double width,
                 struct ink ink);
/* Dashes of the length `dash`; those no longer than the line is wide read as dots. */
void canvas_dashed_line(struct canvas *canvas, const struct point *points, size_t count,
                        double width, double dash, struct ink ink);
/* A line that returns to its start. */
void canvas_outline(struct canvas *canvas, const struct point *points, size_t count, double width,
                    struct ink ink);
void canvas_outline_box(struct canvas *canvas, struct box box, double width, struct ink ink);
void canvas_fill_box(struct canvas *canvas, struct box box, struct ink ink);
void canvas_fill(struct canvas *canvas, const struct point *points, size_t count, struct ink ink);
void canvas_fill_circle(struct canvas *canvas, struct point middle, double radius, struct ink ink);

struct picture {
    unsigned width, height;
    const uint8_t *pixels; /* 8-bit gray, rows from the top. */
    const uint8_t *jpeg;   /* The same picture, or NULL. */
    size_t jpeg_size;
};

/* Stretches it over `box`. SVG and PDF hold it as JPEG: its own, if it has one. */
void canvas_draw_picture(struct canvas *canvas, struct box box, struct picture picture);

/* Keeps drawing within `box` until the matching canvas_unclip. */
void canvas_clip(struct canvas *canvas, struct box box);
void canvas_unclip(struct canvas *canvas);

/* Until the matching canvas_leave, lengths count from `origin` and are multiplied by `scale`. */
void canvas_enter(struct canvas *canvas, struct point origin, double scale);
void canvas_leave(struct canvas *canvas);

/* One line of any bytes. `at.y` is half-way up its digits and capitals. */
void canvas_text(struct canvas *canvas, struct point at, struct lettering lettering,
                 const char *text);
/* The same, read from the bottom upwards. */
void canvas_text_upwards(struct canvas *canvas, struct point at, struct lettering lettering,
                         const char *text);
double canvas_text_width(struct canvas *canvas, struct lettering lettering, const char *text);
