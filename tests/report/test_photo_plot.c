#include "report/photo_plot.h"

#include "report/cell_marks.h"
#include "report/photo_evidence.h"
#include "support/check.h"
#include "support/rendering.h"
#include "support/scratch.h"

#include <stdlib.h>
#include <string.h>

#define SCREEN ((struct box){0, 0, 720, 405})

static struct preview make_preview(unsigned width, unsigned height, uint8_t gray)
{
    const struct preview preview = {width, height, malloc(width * height)};
    require(preview.pixels != NULL);
    memset(preview.pixels, gray, width * height);
    return preview;
}

static struct photo_view make_view(unsigned rows, unsigned columns)
{
    struct photo_view view = {.photo_width = 600,
                              .photo_height = 400,
                              .rows = rows,
                              .columns = columns,
                              .has_screen = true,
                              .corners = {{{60, 50}, {540, 50}, {540, 320.25}, {60, 320}}},
                              .whole = make_preview(60, 40, 30),
                              .straightened = make_preview(64, 36, 187)};
    for (unsigned i = 0; i < rows * columns; i++) {
        struct error error;
        const double column = i % columns;
        const struct cell_view cell = {i / columns, column / columns, (column + 1) / columns, 187,
                                       CELL_COUNTED};
        assert_succeeds(photo_view_add_cell(&view, cell, &error), &error);
    }
    return view;
}

static struct rendering render_marks(const struct photo_view *view, size_t *crowded_out)
{
    struct error error;
    struct canvas *canvas = canvas_create(CANVAS_PNG, SCREEN.width, SCREEN.height, &error);
    assert_succeeds(canvas != NULL, &error);
    assert_succeeds(cell_marks_draw(canvas, SCREEN, view, crowded_out, &error), &error);
    return rendering_of_canvas(canvas);
}

TEST(the_frame_of_a_fault_lies_on_its_cell)
{
    struct photo_view view = make_view(5, 6);
    view.cells[2 * 6 + 4].state = CELL_FAULT;
    size_t crowded_out = 0;
    const struct rendering rendering = render_marks(&view, &crowded_out);
    struct box box;
    rendering_find(&rendering, INK_VERMILION, &box);
    assert_near(box.x, 4 * 120, 0.5);
    assert_near(box.y, 2 * 81, 0.5);
    assert_near(box.width, 120, 0.5);
    assert_near(box.height, 81, 0.5);
    free(rendering.rgb);
    photo_view_free(&view);
}

TEST(a_screen_that_was_not_read_shows_the_expected_grid)
{
    const struct photo_view view = {.rows = 5, .columns = 6};
    size_t crowded_out = 0;
    const struct rendering rendering = render_marks(&view, &crowded_out);
    struct box box;
    /* Lines one point wide, of which the outermost are half off the page. */
    const double area = SCREEN.width * SCREEN.height - (SCREEN.width - 6) * (SCREEN.height - 5);
    assert_near(rendering_find(&rendering, INK_YELLOW, &box),
                area * CANVAS_PNG_PIXELS_PER_POINT * CANVAS_PNG_PIXELS_PER_POINT, 0);
    free(rendering.rgb);
}

static size_t count_crowded_out(unsigned rows, unsigned columns)
{
    struct photo_view view = make_view(rows, columns);
    size_t crowded_out = 0;
    free(render_marks(&view, &crowded_out).rgb);
    photo_view_free(&view);
    return crowded_out;
}

TEST(every_code_finds_room_or_is_counted)
{
    assert_int_equal(count_crowded_out(20, 27), 0);
    assert_int_equal(count_crowded_out(1, 239), 0);
    assert_int_not_equal(count_crowded_out(40, 80), 0);
}

static struct rendering render_page(const struct photo_view *views, size_t count)
{
    struct error error;
    const struct path path = scratch_path("page.png");
    assert_succeeds(photo_plot_write(path.string, "Title", "Caption", views, count, &error),
                    &error);
    return rendering_of_file(path.string);
}

TEST(a_page_shows_each_photograph_and_one_without_a_screen_whole)
{
    struct photo_view views[] = {make_view(4, 6), {.whole = make_preview(60, 40, 0x55)}};
    const struct rendering rendering = render_page(views, 2);
    struct box screen;
    struct box whole;
    struct box corners;
    assert_true(rendering_find(&rendering, (struct ink){0xbbbbbb, 1}, &screen) > 1000000);
    assert_true(rendering_find(&rendering, (struct ink){0x555555, 1}, &whole) > 1000000);
    assert_true(rendering_find(&rendering, INK_YELLOW, &corners) > 0);
    assert_near(whole.width / whole.height, 1.5, 0.01);
    assert_true(whole.y > screen.y + screen.height);
    assert_true(corners.x > screen.x + screen.width);
    free(rendering.rgb);
    photo_view_free(&views[0]);
    photo_view_free(&views[1]);
}

TEST(a_path_is_checked_before_the_work)
{
    struct error error;
    assert_succeeds(photo_plot_check_path(scratch_path("plot.SVG").string, &error), &error);
    assert_false(photo_plot_check_path(scratch_path("plot.jpg").string, &error));
    assert_contains(error.message, "plot.jpg");
    scratch_path("folder.pdf/file");
    assert_false(photo_plot_check_path(scratch_path("folder.pdf").string, &error));
    assert_contains(error.message, "is a folder");
}

TEST(the_evidence_holds_the_pictures_and_the_cells)
{
    struct photo_view view = make_view(2, 4);
    view.cells[5].state = CELL_SEAM;
    view.cells[5].code = NAN;
    json_t *evidence = photo_view_to_json(&view);
    /* FF D8 FF, with which a JPEG starts, is "/9j/" in base 64. */
    assert_contains(json_string_value(json_object_get(evidence, "straightened")),
                    "data:image/jpeg;base64,/9j/");
    json_t *corner = json_array_get(json_object_get(evidence, "corners"), 2);
    assert_near(json_real_value(json_array_get(corner, 1)), 320.25, 0);
    json_t *cell = json_pack("{s:i, s:f, s:f, s:n, s:s}", "row", 1, "left", 0.25, "right", 0.5,
                             "code", "state", "seam");
    assert_true(json_equal(json_array_get(json_object_get(evidence, "cells"), 5), cell));
    json_decref(cell);
    json_decref(evidence);
    photo_view_free(&view);
}

TEST(without_a_screen_the_evidence_is_the_photograph_alone)
{
    struct photo_view view = {.whole = make_preview(60, 40, 0)};
    json_t *evidence = photo_view_to_json(&view);
    assert_true(json_is_string(json_object_get(evidence, "photo")));
    assert_true(json_is_null(json_object_get(evidence, "straightened")));
    assert_true(json_is_null(json_object_get(evidence, "corners")));
    json_decref(evidence);
    photo_view_free(&view);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_frame_of_a_fault_lies_on_its_cell),
        cmocka_unit_test(a_screen_that_was_not_read_shows_the_expected_grid),
        cmocka_unit_test(every_code_finds_room_or_is_counted),
        cmocka_unit_test(a_page_shows_each_photograph_and_one_without_a_screen_whole),
        cmocka_unit_test(a_path_is_checked_before_the_work),
        cmocka_unit_test(the_evidence_holds_the_pictures_and_the_cells),
        cmocka_unit_test(without_a_screen_the_evidence_is_the_photograph_alone),
    };
    return RUN_TESTS(tests);
}
