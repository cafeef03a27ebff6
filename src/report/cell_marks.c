#include "report/cell_marks.h"

#include "base/text.h"

#include <math.h>
#include <stdlib.h>

#define HATCH_SPACING 8.0
#define HATCH_POINTS 128
#define LEAST_CODE_SIZE 6.5
#define GREATEST_CODE_SIZE 16.0
#define GREATEST_LEFT_OUT_CODE_SIZE 11.0
#define CODE_PLATE_HEIGHT 1.25 /* In font sizes, as is the next. */
#define CODE_PLATE_PADDING 0.2
/* A cell this many times the area of its code can spare that area. */
#define ROOMY_PLATES 5
/* Above this gray, dark lettering has more contrast than white. */
#define MID_GRAY 125

/* Each state has a pattern as well as a hue, so that it survives a black-and-white printer. */
struct style {
    const char *words;
    struct ink ink;
    bool rises, falls, is_level; /* The directions of its hatching. */
};

static struct style style_of(enum cell_state state)
{
    const struct style styles[CELL_STATE_COUNT] = {
        [CELL_COUNTED] = {.words = "Counted"},
        [CELL_BORDER] = {"Left out: border", INK_BLUE, .rises = true},
        [CELL_SEAM] = {"Left out: exposure seam", INK_GREEN, .rises = true, .falls = true},
        [CELL_CLIPPED] = {"Left out: clipped", INK_PURPLE, .is_level = true},
        [CELL_FAULT] = {.words = "Counted, at fault"},
    };
    return styles[state];
}

static struct box box_of(struct box screen, const struct photo_view *view,
                         const struct cell_view *cell)
{
    const double height = screen.height / view->rows;
    return (struct box){screen.x + cell->left * screen.width, screen.y + cell->row * height,
                        (cell->right - cell->left) * screen.width, height};
}

/* The lines y = slope × x + c, with c in whole steps so that they run on into the next cell. They
 * are drawn to and fro as one, turning outside the box, which makes an SVG a fraction as large. */
static void hatch(struct canvas *canvas, struct box box, double slope, struct ink ink)
{
    const double step = slope == 0 ? HATCH_SPACING / M_SQRT2 : HATCH_SPACING;
    const double sides[] = {floor(box.x) - 2, ceil(box.x + box.width) + 2};
    const double first = box.y - fmax(slope * sides[0], slope * sides[1]);
    const long last =
        lround((box.y + box.height - fmin(slope * sides[0], slope * sides[1])) / step);
    struct point points[HATCH_POINTS];
    size_t count = 0;
    for (long i = lround(first / step); i <= last; i++) {
        for (long end = 0; end < 2; end++) {
            const double x = sides[(i + end) & 1];
            points[count++] = (struct point){x, slope * x + i * step};
        }
        if (count == HATCH_POINTS || i == last) {
            /* Without the pale edge, a line would vanish on a gray of its own lightness. */
            canvas_line(canvas, points, count, 1.6, (struct ink){INK_PAPER.rgb, 0.4});
            canvas_line(canvas, points, count, 0.6, ink);
            count = 0;
        }
    }
}

static void mark_left_out(struct canvas *canvas, struct box box, struct style style)
{
    if (!style.rises && !style.falls && !style.is_level) {
        return;
    }
    canvas_clip(canvas, box);
    if (style.rises) {
        hatch(canvas, box, -1, style.ink);
    }
    if (style.falls) {
        hatch(canvas, box, 1, style.ink);
    }
    if (style.is_level) {
        hatch(canvas, box, 0, style.ink);
    }
    canvas_unclip(canvas);
}

/* A heavy frame inside the cell, lined with white so that it shows on any gray. */
static void mark_fault(struct canvas *canvas, struct box box)
{
    const double width = fmin(fmax(fmin(box.width, box.height) / 12, 1.5), 3);
    const double inset = fmin(width, box.width / 4) / 2;
    const struct box frame = {box.x + inset, box.y + inset, box.width - 2 * inset,
                              box.height - 2 * inset};
    canvas_outline_box(canvas, frame, width + 1.2, INK_PAPER);
    canvas_outline_box(canvas, frame, width, INK_VERMILION);
}

static void mark(struct canvas *canvas, struct box box, enum cell_state state)
{
    if (state == CELL_FAULT) {
        mark_fault(canvas, box);
        return;
    }
    mark_left_out(canvas, box, style_of(state));
    canvas_outline_box(canvas, box, fmin(0.6, box.width / 12), (struct ink){0x6b7580, 1});
}

/* The codes of one screen, and the room that those written so far have taken. */
struct labeller {
    struct canvas *canvas;
    struct box screen;
    const struct photo_view *view;
    double size;
    struct box *plates;
    size_t plate_count;
};

/* One size for all, at which three bold digits fit a cell of the usual width. It grows more slowly
 * than the cells, to leave their gray in view. */
static double choose_code_size(struct box screen, const struct photo_view *view)
{
    const double per_row = fmax(view->columns, (double)view->cell_count / view->rows);
    const double height = screen.height / view->rows;
    const double size = fmin(screen.width / per_row / 3.2, fmin(height / 2, 5 + height / 6));
    return fmin(fmax(size, LEAST_CODE_SIZE), GREATEST_CODE_SIZE);
}

static bool is_free(const struct labeller *labeller, struct box plate)
{
    for (size_t i = labeller->plate_count; i-- > 0;) {
        const struct box other = labeller->plates[i];
        if (plate.x < other.x + other.width && other.x < plate.x + plate.width &&
            plate.y < other.y + other.height && other.y < plate.y + plate.height) {
            return false;
        }
    }
    return true;
}

/* The middle of the cell if that is free. The codes of narrow cells step down, then up. */
static bool find_room(const struct labeller *labeller, struct box cell, struct box *plate)
{
    const struct box screen = labeller->screen;
    const double step = plate->height + 4;
    const int reach = (int)fmax(0, (cell.height - plate->height) / 2 / step);
    plate->x = fmin(fmax(cell.x + (cell.width - plate->width) / 2, screen.x),
                    screen.x + screen.width - plate->width);
    for (int i = 0; i <= 2 * reach; i++) {
        plate->y = cell.y + (cell.height - plate->height) / 2 + (i <= reach ? i : reach - i) * step;
        if (is_free(labeller, *plate)) {
            return true;
        }
    }
    return false;
}

static uint8_t gray_at(const struct labeller *labeller, struct point at)
{
    const struct preview *picture = &labeller->view->straightened;
    const struct box screen = labeller->screen;
    const double x = fmin((at.x - screen.x) / screen.width * picture->width, picture->width - 1);
    const double y = fmin((at.y - screen.y) / screen.height * picture->height, picture->height - 1);
    return picture->pixels[(size_t)fmax(y, 0) * picture->width + (size_t)fmax(x, 0)];
}

/* Clears the ground for a code, and returns the ink that shows on it. The cell's own gray is the
 * evidence, so it is covered no more than need be. */
static struct ink lay_plate(const struct labeller *labeller, struct box plate, struct box cell,
                            enum cell_state state)
{
    const bool overhangs = plate.width > cell.width;
    const bool is_roomy = cell.width * cell.height > ROOMY_PLATES * plate.width * plate.height;
    if (state == CELL_FAULT && (is_roomy || overhangs)) {
        canvas_fill_box(labeller->canvas, plate, INK_VERMILION);
        return INK_PAPER;
    }
    if (overhangs) {
        canvas_fill_box(labeller->canvas, plate, INK_PAPER);
        return INK_TEXT;
    }
    const uint8_t gray = gray_at(labeller, box_middle(plate));
    if (state != CELL_COUNTED && state != CELL_FAULT) {
        canvas_fill_box(labeller->canvas, plate, (struct ink){0x010101U * gray, 1});
    }
    return gray > MID_GRAY ? INK_TEXT : INK_PAPER;
}

static bool write_code(struct labeller *labeller, const struct cell_view *cell)
{
    struct canvas *canvas = labeller->canvas;
    char code[16];
    text_format(code, sizeof code, "%ld", lround(cell->code));
    struct lettering lettering = {labeller->size, INK_TEXT, cell->state == CELL_FAULT,
                                  ALIGN_CENTER};
    if (cell->state != CELL_COUNTED && cell->state != CELL_FAULT) {
        lettering.size = fmin(lettering.size, GREATEST_LEFT_OUT_CODE_SIZE);
    }
    const struct box box = box_of(labeller->screen, labeller->view, cell);
    struct box plate = {.width = canvas_text_width(canvas, lettering, code) +
                                 2 * CODE_PLATE_PADDING * lettering.size,
                        .height = CODE_PLATE_HEIGHT * lettering.size};
    if (!find_room(labeller, box, &plate)) {
        return false;
    }
    labeller->plates[labeller->plate_count++] = plate;
    lettering.ink = lay_plate(labeller, plate, box, cell->state);
    canvas_text(canvas, box_middle(plate), lettering, code);
    if (plate.width > box.width) {
        /* Underlines the cell that is meant. */
        canvas_fill_box(canvas, (struct box){box.x, plate.y + plate.height, box.width, 1.2},
                        INK_TEXT);
    }
    return true;
}

/* Those of the cells at fault, or of the others. Returns how many found no room. */
static size_t write_codes(struct labeller *labeller, bool at_fault)
{
    size_t crowded_out = 0;
    for (size_t i = 0; i < labeller->view->cell_count; i++) {
        const struct cell_view *cell = &labeller->view->cells[i];
        if ((cell->state == CELL_FAULT) == at_fault && isfinite(cell->code)) {
            crowded_out += !write_code(labeller, cell);
        }
    }
    return crowded_out;
}

/* Shows how a screen that could not be read differs from the pattern. */
static void draw_expected_grid(struct canvas *canvas, struct box screen,
                               const struct photo_view *view)
{
    const double width = screen.width / view->columns;
    const double height = screen.height / view->rows;
    for (unsigned row = 0; row < view->rows; row++) {
        for (unsigned column = 0; column < view->columns; column++) {
            const struct box cell = {screen.x + column * width, screen.y + row * height, width,
                                     height};
            canvas_outline_box(canvas, cell, fmin(1, width / 12), INK_YELLOW);
        }
    }
}

bool cell_marks_draw(struct canvas *canvas, struct box screen, const struct photo_view *view,
                     size_t *crowded_out, struct error *error)
{
    *crowded_out = 0;
    if (view->cell_count == 0) {
        draw_expected_grid(canvas, screen, view);
        return true;
    }
    struct labeller labeller = {canvas, screen, view, choose_code_size(screen, view),
                                .plates = calloc(view->cell_count, sizeof(struct box))};
    if (labeller.plates == NULL) {
        return FAIL_MEMORY(error);
    }
    /* State by state, so that the frames of the faults lie on top. */
    for (enum cell_state state = 0; state < CELL_STATE_COUNT; state++) {
        for (size_t i = 0; i < view->cell_count; i++) {
            if (view->cells[i].state == state) {
                mark(canvas, box_of(screen, view, &view->cells[i]), state);
            }
        }
    }
    *crowded_out = write_codes(&labeller, true);
    *crowded_out += write_codes(&labeller, false);
    free(labeller.plates);
    return true;
}

double cell_marks_legend(struct canvas *canvas, struct box box, const struct photo_view *view)
{
    size_t counts[CELL_STATE_COUNT] = {0};
    for (size_t i = 0; i < view->cell_count; i++) {
        counts[view->cells[i].state]++;
    }
    double y = box.y;
    for (enum cell_state state = 0; state < CELL_STATE_COUNT; state++) {
        if (counts[state] == 0) {
            continue;
        }
        const struct box swatch = {box.x, y + 3, 22, CELL_LEGEND_LINE - 6};
        canvas_fill_box(canvas, swatch, INK_RULE);
        mark(canvas, swatch, state);
        const double middle = y + CELL_LEGEND_LINE / 2;
        struct lettering lettering = {10.5, INK_TEXT, state == CELL_FAULT, ALIGN_LEFT};
        canvas_text(canvas, (struct point){box.x + swatch.width + 8, middle}, lettering,
                    style_of(state).words);
        char count[24];
        text_format(count, sizeof count, "%zu", counts[state]);
        lettering.alignment = ALIGN_RIGHT;
        canvas_text(canvas, (struct point){box.x + box.width, middle}, lettering, count);
        y += CELL_LEGEND_LINE;
    }
    return y - box.y;
}
