#include "report/canvas.h"

#include "base/array.h"
#include "base/output_file.h"
#include "base/path.h"
#include "formats/gray_picture.h"
#include "report/cairo_library.h"
#include "report/svg_ids.h"
#include "report/svg_paths.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define FONT_FAMILY "DejaVu Sans"
#define FONT_CAPITAL_HEIGHT 0.729 /* Of the font size. */
#define JPEG_QUALITY 88
#define MAX_LINE_BYTES 1024

struct canvas {
    const struct cairo_library *cairo;
    enum canvas_format format;
    cairo_surface_t *surface;
    cairo_t *context;
    char *bytes;
    size_t size, capacity;
    bool out_of_memory;
    int pages_done, major_bookmark;
};

bool canvas_format_of_path(const char *path, enum canvas_format *format, struct error *error)
{
    static const char *const extensions[] = {
        [CANVAS_PNG] = "png", [CANVAS_SVG] = "svg", [CANVAS_PDF] = "pdf"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (strcasecmp(path_extension(path), extensions[i]) == 0) {
            *format = (enum canvas_format)i;
            return true;
        }
    }
    return FAIL(error, "%s: the name of a plot must end in .png, .svg or .pdf", path);
}

static cairo_status_t collect(void *context, const unsigned char *bytes, unsigned size)
{
    struct canvas *canvas = context;
    char *grown = array_reserve(canvas->bytes, &canvas->capacity, canvas->size + size + 1, 1);
    if (grown == NULL) {
        canvas->out_of_memory = true;
        return CAIRO_STATUS_NO_MEMORY;
    }
    canvas->bytes = grown;
    memcpy(grown + canvas->size, bytes, size);
    canvas->size += size;
    grown[canvas->size] = '\0';
    return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *create_surface(struct canvas *canvas, double width, double height)
{
    const struct cairo_library *cairo = canvas->cairo;
    if (canvas->format == CANVAS_PNG) {
        return cairo->image_surface_create(CAIRO_FORMAT_RGB24,
                                           (int)ceil(width * CANVAS_PNG_PIXELS_PER_POINT),
                                           (int)ceil(height * CANVAS_PNG_PIXELS_PER_POINT));
    }
    if (canvas->format == CANVAS_SVG) {
        return cairo->svg_surface_create_for_stream(collect, canvas, width, height);
    }
    cairo_surface_t *surface = cairo->pdf_surface_create_for_stream(collect, canvas, width, height);
    /* An empty date is left out; otherwise cairo writes the time of day. */
    cairo->pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
    return surface;
}

/* Text then measures the same in every format, whatever the desktop's font settings. */
static void turn_hinting_off(struct canvas *canvas)
{
    const struct cairo_library *cairo = canvas->cairo;
    cairo_font_options_t *options = cairo->font_options_create();
    cairo->font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo->font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo->font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo->set_font_options(canvas->context, options);
    cairo->font_options_destroy(options);
}

struct canvas *canvas_create(enum canvas_format format, double width, double height,
                             struct error *error)
{
    const struct cairo_library *cairo = cairo_library_load(error);
    if (cairo == NULL) {
        return NULL;
    }
    struct canvas *canvas = malloc(sizeof *canvas);
    if (canvas == NULL) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    *canvas = (struct canvas){.cairo = cairo, .format = format};
    canvas->surface = create_surface(canvas, width, height);
    canvas->context = cairo->create(canvas->surface);
    if (format == CANVAS_PNG) {
        cairo->scale(canvas->context, CANVAS_PNG_PIXELS_PER_POINT, CANVAS_PNG_PIXELS_PER_POINT);
    }
    turn_hinting_off(canvas);
    canvas_fill_box(canvas, (struct box){0, 0, ceil(width), ceil(height)}, INK_PAPER);
    return canvas;
}

void canvas_free(struct canvas *canvas)
{
    if (canvas == NULL) {
        return;
    }
    cairo_library_lock_fonts();
    canvas->cairo->destroy(canvas->context);
    canvas->cairo->surface_destroy(canvas->surface);
    cairo_library_unlock_fonts();
    free(canvas->bytes);
    free(canvas);
}

static cairo_status_t encode(struct canvas *canvas)
{
    const struct cairo_library *cairo = canvas->cairo;
    if (canvas->format == CANVAS_PNG) {
        return cairo->surface_write_to_png_stream(canvas->surface, collect, canvas);
    }
    cairo_library_lock_fonts();
    cairo->surface_finish(canvas->surface);
    cairo_library_unlock_fonts();
    return cairo->surface_status(canvas->surface);
}

bool canvas_finish(struct canvas *canvas, const char **bytes, size_t *size, struct error *error)
{
    cairo_status_t status = canvas->cairo->status(canvas->context);
    if (status == CAIRO_STATUS_SUCCESS) {
        status = encode(canvas);
    }
    if (status != CAIRO_STATUS_SUCCESS) {
        return FAIL(error, "the plot cannot be drawn: %s", canvas->cairo->status_to_string(status));
    }
    if (canvas->out_of_memory ||
        (canvas->format == CANVAS_SVG && !svg_ids_renumber(canvas->bytes, &canvas->size))) {
        return FAIL_MEMORY(error);
    }
    if (canvas->format == CANVAS_SVG) {
        svg_paths_shorten(canvas->bytes, &canvas->size);
    }
    *bytes = canvas->bytes;
    *size = canvas->size;
    return true;
}

bool canvas_save(struct canvas *canvas, const char *path, struct error *error)
{
    const char *bytes = NULL;
    size_t size = 0;
    if (!canvas_finish(canvas, &bytes, &size, error)) {
        error_prefix(error, "%s", path);
        return false;
    }
    return output_file_write(path, bytes, size, error);
}

static void set_ink(struct canvas *canvas, struct ink ink)
{
    canvas->cairo->set_source_rgba(canvas->context, (ink.rgb >> 16 & 0xff) / 255.0,
                                   (ink.rgb >> 8 & 0xff) / 255.0, (ink.rgb & 0xff) / 255.0,
                                   ink.opacity);
}

static void trace(struct canvas *canvas, const struct point *points, size_t count)
{
    /* With no current point, cairo's first line is a move. */
    for (size_t i = 0; i < count; i++) {
        canvas->cairo->line_to(canvas->context, points[i].x, points[i].y);
    }
}

static void trace_box(struct canvas *canvas, struct box box)
{
    canvas->cairo->rectangle(canvas->context, box.x, box.y, box.width, box.height);
}

static void stroke(struct canvas *canvas, double width, struct ink ink)
{
    set_ink(canvas, ink);
    canvas->cairo->set_line_width(canvas->context, width);
    canvas->cairo->stroke(canvas->context);
}

void canvas_line(struct canvas *canvas, const struct point *points, size_t count, double width,
                 struct ink ink)
{
    /* Mitred, the turns of a noisy trace would reach past its values. */
    canvas->cairo->set_line_join(canvas->context, CAIRO_LINE_JOIN_ROUND);
    trace(canvas, points, count);
    stroke(canvas, width, ink);
    canvas->cairo->set_line_join(canvas->context, CAIRO_LINE_JOIN_MITER);
}

void canvas_dashed_line(struct canvas *canvas, const struct point *points, size_t count,
                        double width, double dash, struct ink ink)
{
    canvas->cairo->save(canvas->context);
    canvas->cairo->set_dash(canvas->context, (double[]){dash, fmax(dash / 2, 1.5 * width)}, 2, 0);
    canvas_line(canvas, points, count, width, ink);
    canvas->cairo->restore(canvas->context);
}

void canvas_outline(struct canvas *canvas, const struct point *points, size_t count, double width,
                    struct ink ink)
{
    trace(canvas, points, count);
    canvas->cairo->close_path(canvas->context);
    stroke(canvas, width, ink);
}

void canvas_outline_box(struct canvas *canvas, struct box box, double width, struct ink ink)
{
    trace_box(canvas, box);
    stroke(canvas, width, ink);
}

static void fill(struct canvas *canvas, struct ink ink)
{
    set_ink(canvas, ink);
    canvas->cairo->fill(canvas->context);
}

void canvas_fill_box(struct canvas *canvas, struct box box, struct ink ink)
{
    trace_box(canvas, box);
    fill(canvas, ink);
}

void canvas_fill(struct canvas *canvas, const struct point *points, size_t count, struct ink ink)
{
    trace(canvas, points, count);
    fill(canvas, ink);
}

void canvas_fill_circle(struct canvas *canvas, struct point middle, double radius, struct ink ink)
{
    canvas->cairo->arc(canvas->context, middle.x, middle.y, radius, 0, 2 * M_PI);
    fill(canvas, ink);
}

static void copy_gray(const struct cairo_library *cairo, const uint8_t *pixels, unsigned width,
                      unsigned height, cairo_surface_t *picture)
{
    unsigned char *data = cairo->image_surface_get_data(picture);
    const size_t stride = (size_t)cairo->image_surface_get_stride(picture);
    for (size_t y = 0; data != NULL && y < height; y++) {
        uint32_t *row = (uint32_t *)(data + y * stride);
        for (size_t x = 0; x < width; x++) {
            row[x] = 0xff000000U | 0x010101U * pixels[y * width + x];
        }
    }
    cairo->surface_mark_dirty(picture);
}

/* The caller frees it. NULL if memory is short. */
static uint8_t *jpeg_of(struct picture picture, size_t *size)
{
    uint8_t *jpeg = NULL;
    if (picture.jpeg == NULL) {
        const struct gray_picture gray = {picture.width, picture.height, .codes = picture.pixels};
        struct error error;
        return gray_picture_to_jpeg(&gray, JPEG_QUALITY, &jpeg, size, &error) ? jpeg : NULL;
    }
    *size = picture.jpeg_size;
    jpeg = malloc(*size);
    return jpeg ? memcpy(jpeg, picture.jpeg, *size) : NULL;
}

/* SVG and PDF embed this in place of the pixels, which for a photograph are ten times as large. */
static void attach_jpeg(struct canvas *canvas, struct picture picture, cairo_surface_t *surface)
{
    size_t size = 0;
    uint8_t *jpeg = jpeg_of(picture, &size);
    if (jpeg == NULL ||
        canvas->cairo->surface_set_mime_data(surface, CAIRO_MIME_TYPE_JPEG, jpeg, size, free,
                                             jpeg) != CAIRO_STATUS_SUCCESS) {
        canvas->out_of_memory = true;
        free(jpeg);
    }
}

void canvas_draw_picture(struct canvas *canvas, struct box box, struct picture picture)
{
    const struct cairo_library *cairo = canvas->cairo;
    const unsigned width = picture.width;
    const unsigned height = picture.height;
    cairo_surface_t *surface =
        cairo->image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height);
    copy_gray(cairo, picture.pixels, width, height, surface);
    cairo->save(canvas->context);
    cairo->translate(canvas->context, box.x, box.y);
    cairo->scale(canvas->context, box.width / width, box.height / height);
    cairo->set_source_surface(canvas->context, surface, 0, 0);
    if (canvas->format == CANVAS_PNG) {
        /* Otherwise the outermost pixels fade into the page. */
        cairo->pattern_set_extend(cairo->get_source(canvas->context), CAIRO_EXTEND_PAD);
    } else {
        attach_jpeg(canvas, picture, surface);
    }
    trace_box(canvas, (struct box){0, 0, width, height});
    cairo->fill(canvas->context);
    cairo->restore(canvas->context);
    cairo->surface_destroy(surface);
}

void canvas_clip(struct canvas *canvas, struct box box)
{
    canvas->cairo->save(canvas->context);
    trace_box(canvas, box);
    canvas->cairo->clip(canvas->context);
}

void canvas_unclip(struct canvas *canvas)
{
    canvas->cairo->restore(canvas->context);
}

void canvas_enter(struct canvas *canvas, struct point origin, double scale)
{
    canvas->cairo->save(canvas->context);
    canvas->cairo->translate(canvas->context, origin.x, origin.y);
    canvas->cairo->scale(canvas->context, scale, scale);
}

void canvas_leave(struct canvas *canvas)
{
    cairo_library_lock_fonts();
    canvas->cairo->restore(canvas->context);
    cairo_library_unlock_fonts();
}

/* U+FDD0 to U+FDEF, and the last two of each plane. Cairo gives up the drawing on meeting one. */
static bool is_noncharacter(const unsigned char *bytes, size_t size)
{
    if (size == 3 && bytes[0] == 0xEF && bytes[1] == 0xB7) {
        return bytes[2] >= 0x90 && bytes[2] <= 0xAF;
    }
    return size >= 3 && (bytes[size - 3] & 0x0F) == 0x0F && bytes[size - 2] == 0xBF &&
           bytes[size - 1] >= 0xBE;
}

static void make_drawable(const char *text, char line[MAX_LINE_BYTES])
{
    text_format(line, MAX_LINE_BYTES, "%s", text);
    const size_t length = strlen(line);
    for (size_t at = 0, size = 0; at < length; at += size) {
        size = utf8_character_size(line + at, length - at);
        if (is_noncharacter((const unsigned char *)line + at, size)) {
            memset(line + at, '?', size);
        }
    }
}

/* Selects the font, and leaves in `line` what cairo will accept of `text`. Returns its width. */
static double prepare_text(struct canvas *canvas, struct lettering lettering, const char *text,
                           char line[MAX_LINE_BYTES])
{
    const struct cairo_library *cairo = canvas->cairo;
    make_drawable(text, line);
    cairo->select_font_face(canvas->context, FONT_FAMILY, CAIRO_FONT_SLANT_NORMAL,
                            lettering.bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo->set_font_size(canvas->context, lettering.size);
    cairo_text_extents_t extents;
    cairo->text_extents(canvas->context, line, &extents);
    return extents.x_advance;
}

void canvas_text(struct canvas *canvas, struct point at, struct lettering lettering,
                 const char *text)
{
    static const double share_before[] = {
        [ALIGN_LEFT] = 0, [ALIGN_CENTER] = 0.5, [ALIGN_RIGHT] = 1};
    char line[MAX_LINE_BYTES];
    cairo_library_lock_fonts();
    const double width = prepare_text(canvas, lettering, text, line);
    set_ink(canvas, lettering.ink);
    canvas->cairo->move_to(canvas->context, at.x - share_before[lettering.alignment] * width,
                           at.y + lettering.size * FONT_CAPITAL_HEIGHT / 2);
    canvas->cairo->show_text(canvas->context, line);
    canvas->cairo->new_path(canvas->context);
    cairo_library_unlock_fonts();
}

void canvas_text_upwards(struct canvas *canvas, struct point at, struct lettering lettering,
                         const char *text)
{
    canvas_enter(canvas, at, 1);
    canvas->cairo->rotate(canvas->context, -M_PI / 2);
    canvas_text(canvas, (struct point){0, 0}, lettering, text);
    canvas_leave(canvas);
}

double canvas_text_width(struct canvas *canvas, struct lettering lettering, const char *text)
{
    char line[MAX_LINE_BYTES];
    cairo_library_lock_fonts();
    const double width = prepare_text(canvas, lettering, text, line);
    cairo_library_unlock_fonts();
    return width;
}

void canvas_next_page(struct canvas *canvas)
{
    if (canvas->format == CANVAS_PDF) {
        cairo_library_lock_fonts();
        canvas->cairo->show_page(canvas->context);
        cairo_library_unlock_fonts();
        canvas->pages_done++;
    }
}

void canvas_set_title(struct canvas *canvas, const char *title)
{
    if (canvas->format == CANVAS_PDF) {
        char line[MAX_LINE_BYTES];
        make_drawable(title, line);
        canvas->cairo->pdf_surface_set_metadata(canvas->surface, CAIRO_PDF_METADATA_TITLE, line);
    }
}

void canvas_bookmark(struct canvas *canvas, double y, bool is_minor, const char *name)
{
    if (canvas->format != CANVAS_PDF) {
        return;
    }
    char line[MAX_LINE_BYTES];
    char place[64];
    make_drawable(name, line);
    text_format(place, sizeof place, "page=%d pos=[0 %.0f]", canvas->pages_done + 1, y);
    const int parent = is_minor ? canvas->major_bookmark : CAIRO_PDF_OUTLINE_ROOT;
    const int id = canvas->cairo->pdf_surface_add_outline(canvas->surface, parent, line, place, 0);
    canvas->major_bookmark = is_minor ? parent : id;
}
