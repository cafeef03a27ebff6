#include "report/canvas.h"

#include "report/paragraph.h"
#include "report/svg_ids.h"
#include "report/svg_paths.h"
#include "support/check.h"
#include "support/rendering.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#define THREADS 4
/* From the font's hmtx table: each digit of DejaVu Sans advances by 1303 of 2048 units. */
#define DIGIT_WIDTH (1303.0 / 2048)

static struct canvas *start(enum canvas_format format)
{
    struct error error;
    struct canvas *canvas = canvas_create(format, 200, 100, &error);
    assert_succeeds(canvas != NULL, &error);
    return canvas;
}

static void assert_covers(const struct rendering *rendering, struct ink ink, struct box want,
                          double tolerance)
{
    struct box got;
    rendering_find(rendering, ink, &got);
    assert_near(got.x, want.x, tolerance);
    assert_near(got.y, want.y, tolerance);
    assert_near(got.x + got.width, want.x + want.width, tolerance);
    assert_near(got.y + got.height, want.y + want.height, tolerance);
}

TEST(the_extension_chooses_the_format)
{
    struct error error;
    enum canvas_format format;
    assert_succeeds(canvas_format_of_path("a.png/b.PDF", &format, &error), &error);
    assert_int_equal(format, CANVAS_PDF);
    assert_false(canvas_format_of_path("a.svg/plot", &format, &error));
    assert_contains(error.message, ".png, .svg or .pdf");
}

TEST(shapes_and_pictures_land_where_they_are_put)
{
    struct canvas *canvas = start(CANVAS_PNG);
    canvas_clip(canvas, (struct box){10, 20, 30, 40});
    canvas_fill_box(canvas, (struct box){0, 0, 200, 100}, INK_BLUE);
    canvas_unclip(canvas);
    canvas_text(canvas, (struct point){0, 0}, (struct lettering){5, .ink = INK_TEXT}, "x");
    canvas_line(canvas, (struct point[]){{50, 10}, {90, 10}}, 2, 4, INK_GREEN);
    canvas_draw_picture(canvas, (struct box){100, 40, 80, 40},
                        (struct picture){2, 2, .pixels = (uint8_t[]){0x30, 0x30, 0x90, 0x90}});
    const struct rendering rendering = rendering_of_canvas(canvas);
    assert_covers(&rendering, INK_BLUE, (struct box){10, 20, 30, 40}, 0);
    assert_covers(&rendering, INK_GREEN, (struct box){50, 8, 40, 4}, 0);
    /* Between the middles of the picture's rows, the grays are blended. */
    assert_covers(&rendering, (struct ink){0x303030, 1}, (struct box){100, 40, 80, 10}, 0.5);
    assert_covers(&rendering, (struct ink){0x909090, 1}, (struct box){100, 70, 80, 10}, 0.5);
    free(rendering.rgb);
}

TEST(text_measures_the_same_in_every_format)
{
    for (enum canvas_format format = CANVAS_PNG; format <= CANVAS_PDF; format++) {
        struct canvas *canvas = start(format);
        assert_near(canvas_text_width(canvas, (struct lettering){10, .ink = INK_TEXT}, "187"),
                    30 * DIGIT_WIDTH, 0.05);
        canvas_free(canvas);
    }
}

TEST(text_is_centred_on_its_point)
{
    struct canvas *canvas = start(CANVAS_PNG);
    canvas_text(canvas, (struct point){120, 40},
                (struct lettering){30, INK_BLUE, true, ALIGN_CENTER}, "HOH");
    const struct rendering rendering = rendering_of_canvas(canvas);
    struct box box;
    rendering_find(&rendering, INK_BLUE, &box);
    assert_near(box.x + box.width / 2, 120, 0.75);
    assert_near(box.y + box.height / 2, 40, 0.75);
    free(rendering.rgb);
}

TEST(a_paragraph_breaks_at_spaces_new_lines_and_within_long_words)
{
    struct canvas *canvas = start(CANVAS_PNG);
    const struct lettering lettering = {10, .ink = INK_TEXT};
    const double width = 55 * DIGIT_WIDTH; /* Five digits and a half. */
    const double line = 10 * CANVAS_LINE_SPACING;
    assert_near(paragraph_height(canvas, width, lettering, ""), 0, 0);
    assert_near(paragraph_height(canvas, width, lettering, "12 34"), line, 1e-9);
    assert_near(paragraph_height(canvas, width, lettering, "123 456 789"), 3 * line, 1e-9);
    assert_near(paragraph_height(canvas, width, lettering, "1\n\n2"), 3 * line, 1e-9);
    assert_near(paragraph_draw(canvas, (struct box){.width = width}, lettering, "12345678901"),
                3 * line, 1e-9);
    canvas_free(canvas);
}

struct drawing {
    struct canvas *canvas;
    const char *bytes;
    size_t size;
};

static void *draw(void *context)
{
    struct drawing *drawing = context;
    struct error error;
    canvas_draw_picture(drawing->canvas, (struct box){0, 0, 50, 50},
                        (struct picture){2, 2, .pixels = (uint8_t[]){1, 99, 200, 7}});
    canvas_text(drawing->canvas, (struct point){60, 50}, (struct lettering){12, .ink = INK_TEXT},
                "<Größe> & \xff\t\xef\xbf\xbf 日本");
    (void)canvas_finish(drawing->canvas, &drawing->bytes, &drawing->size, &error);
    return NULL;
}

static void assert_repeats(enum canvas_format format, const char *signature)
{
    struct drawing drawings[THREADS];
    pthread_t threads[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        drawings[i] = (struct drawing){.canvas = start(format)};
        require(pthread_create(&threads[i], NULL, draw, &drawings[i]) == 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        require(drawings[i].bytes != NULL);
        assert_int_equal(drawings[i].size, drawings[0].size);
        assert_memory_equal(drawings[i].bytes, drawings[0].bytes, drawings[0].size);
    }
    assert_memory_equal(drawings[0].bytes, signature, strlen(signature));
    assert_null(memmem(drawings[0].bytes, drawings[0].size, "CreationDate", 12));
    for (size_t i = 0; i < THREADS; i++) {
        canvas_free(drawings[i].canvas);
    }
}

TEST(the_same_calls_give_the_same_bytes_on_any_thread)
{
    assert_repeats(CANVAS_PNG, "\x89PNG");
    assert_repeats(CANVAS_SVG, "<?xml");
    assert_repeats(CANVAS_PDF, "%PDF");
}

TEST(an_entered_place_is_moved_and_scaled)
{
    struct canvas *canvas = start(CANVAS_PNG);
    canvas_enter(canvas, (struct point){20, 10}, 2);
    canvas_fill(canvas, (struct point[]){{5, 5}, {25, 5}, {25, 15}, {5, 15}}, 4, INK_BLUE);
    canvas_leave(canvas);
    canvas_dashed_line(canvas, (struct point[]){{0, 60}, {90, 60}}, 2, 2, 6, INK_GREEN);
    struct rendering rendering = rendering_of_canvas(canvas);
    struct box bounds;
    const size_t per_square_point =
        (size_t)CANVAS_PNG_PIXELS_PER_POINT * CANVAS_PNG_PIXELS_PER_POINT;
    assert_int_equal(rendering_find(&rendering, INK_BLUE, &bounds), per_square_point * 40 * 20);
    assert_near(bounds.x, 30, 0.01);
    assert_near(bounds.y, 20, 0.01);
    /* Ten dashes of 6, with gaps of 3. */
    assert_int_equal(rendering_find(&rendering, INK_GREEN, &bounds), per_square_point * 10 * 6 * 2);
    free(rendering.rgb);
}

TEST(a_pdf_takes_more_pages)
{
    struct canvas *canvas = start(CANVAS_PDF);
    for (int i = 0; i < 2; i++) {
        canvas_next_page(canvas);
        canvas_bookmark(canvas, 10, i > 0, "A \xff heading");
        canvas_fill_circle(canvas, (struct point){20, 20}, 5, INK_BLUE);
    }
    const char *bytes = NULL;
    size_t size = 0;
    struct error error;
    assert_succeeds(canvas_finish(canvas, &bytes, &size, &error), &error);
    assert_non_null(memmem(bytes, size, "/Count 3", 8));
    assert_non_null(memmem(bytes, size, "/Outlines", 9));
    canvas_free(canvas);
}

TEST(only_the_coordinates_of_paths_are_shortened)
{
    char svg[] = "<path id=\"1.2345\" d=\"M 1.234375 -20.5 L 300 4.0625 \" t=\"0.123456\"/>";
    size_t size = strlen(svg);
    svg_paths_shorten(svg, &size);
    assert_string_equal(svg, "<path id=\"1.2345\" d=\"M 1.23 -20.5 L 300 4.06 \" t=\"0.123456\"/>");
    assert_int_equal(size, strlen(svg));
}

TEST(renumbering_keeps_references_with_their_ids)
{
    char svg[] = "<image id=\"image104\"/><g id=\"surface97\"><use href=\"#image104\" x=\"97\"/>";
    size_t size = strlen(svg);
    assert_true(svg_ids_renumber(svg, &size));
    assert_string_equal(
        svg, "<image id=\"image1\"/><g id=\"surface0\"><use href=\"#image1\" x=\"97\"/>");
    assert_int_equal(size, strlen(svg));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_extension_chooses_the_format),
        cmocka_unit_test(shapes_and_pictures_land_where_they_are_put),
        cmocka_unit_test(text_measures_the_same_in_every_format),
        cmocka_unit_test(text_is_centred_on_its_point),
        cmocka_unit_test(a_paragraph_breaks_at_spaces_new_lines_and_within_long_words),
        cmocka_unit_test(the_same_calls_give_the_same_bytes_on_any_thread),
        cmocka_unit_test(an_entered_place_is_moved_and_scaled),
        cmocka_unit_test(a_pdf_takes_more_pages),
        cmocka_unit_test(only_the_coordinates_of_paths_are_shortened),
        cmocka_unit_test(renumbering_keeps_references_with_their_ids),
    };
    return RUN_TESTS(tests);
}
