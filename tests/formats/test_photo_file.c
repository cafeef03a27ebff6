#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "formats/gray_picture.h"
#include "support/photo_reading.h"
#include "support/program.h"

#define WIDTH 37
#define HEIGHT 21

/* A TIFF structure with one field: Orientation is 6. */
static const char TURNED_EXIF[] = "MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";

static uint8_t code_at(unsigned x, unsigned y)
{
    return (uint8_t)(40 + 3 * x + 4 * y);
}

static struct gray_picture ramp_picture(void)
{
    static uint8_t codes[WIDTH * HEIGHT];
    for (unsigned i = 0; i < sizeof codes; i++) {
        codes[i] = code_at(i % WIDTH, i / WIDTH);
    }
    return (struct gray_picture){WIDTH, HEIGHT, codes, 0.8};
}

static void assert_is_ramp(struct photo photo, bool is_turned, double tolerance_codes)
{
    assert_int_equal(photo.light.width, is_turned ? HEIGHT : WIDTH);
    for (unsigned y = 0; y < HEIGHT; y++) {
        for (unsigned x = 0; x < WIDTH; x++) {
            const float light = is_turned ? image_row(&photo.light, x)[HEIGHT - 1 - y]
                                          : image_row(&photo.light, y)[x];
            assert_near(255 * pow(light, 1 / 2.2), code_at(x, y), tolerance_codes);
        }
    }
    photo_free(&photo);
}

static struct path write_jpeg(const char *name, struct gray_picture picture)
{
    const struct path path = scratch_path(name);
    struct error error;
    assert_succeeds(gray_picture_write_jpeg(&picture, 100, path.string, &error), &error);
    return path;
}

TEST(a_jpeg_is_known_by_content_and_keeps_its_exposure)
{
    const struct photo photo = read_photo(write_jpeg("misnamed.png", ramp_picture()));
    assert_near(photo.exposure_s, 0.8, 1e-12);
    assert_is_ramp(photo, false, 1.01);
}

TEST(a_large_jpeg_is_reduced_without_a_shift)
{
    const unsigned width = 4003;
    const unsigned height = 2601;
    const unsigned edge = 1202;
    uint8_t *codes = calloc(width, height);
    require(codes);
    for (size_t y = 0; y < height; y++) {
        memset(codes + y * width + edge, 255, width - edge);
    }
    struct photo photo =
        read_photo(write_jpeg("large.jpg", (struct gray_picture){width, height, codes, 0}));
    assert_near(photo.scale, 4, 0);
    assert_int_equal(photo.width, width);
    const unsigned x = (unsigned)lround(photo_point_to_light(&photo, (struct point){edge, 0}).x);
    const float *row = image_row(&photo.light, photo.light.height - 1);
    assert_near(row[x - 1], 0, 0.01);
    assert_near(row[x], 0.35, 0.2);
    assert_near(row[x + 1], 1, 0.02);
    assert_near(image_row(&photo.clipped, 0)[x + 2], 1, 0);
    photo_free(&photo);
    free(codes);
}

/* Writes a JPEG with `patch` laid `offset` bytes after `marker`. */
static struct path patched_jpeg(const char *marker, size_t offset, const char *patch)
{
    const struct gray_picture picture = ramp_picture();
    uint8_t *bytes = NULL;
    size_t size = 0;
    struct error error;
    assert_succeeds(gray_picture_to_jpeg(&picture, 100, &bytes, &size, &error), &error);
    uint8_t *place = memmem(bytes, size, marker, 2);
    require(place);
    for (size_t i = 0; patch[i]; i++) {
        place[offset + i] = (uint8_t)patch[i];
    }
    const struct path path = scratch_write("patched.jpg", bytes, size);
    free(bytes);
    return path;
}

TEST(a_jpeg_that_libjpeg_only_warns_of_is_refused)
{
    assert_photo_refused(cut_short(write_jpeg("cut.jpg", ramp_picture()), 0.9), "truncated JPEG");
    assert_photo_refused(patched_jpeg("\xFF\xDA", 40, "\xFF\xD9"), "damaged");
}

TEST(a_huge_picture_is_refused_from_its_header)
{
    assert_photo_refused(patched_jpeg("\xFF\xC0", 5, "\x70\x70\x70\x70"), "28784 x 28784");
}

/* Each sample of a pixel is the ramp's code, and each byte of a sample too. */
static struct path write_png(int type, int bits, int interlace)
{
    const struct path path = scratch_path("ramp.png");
    FILE *stream = fopen(path.string, "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    require(stream && info);
    png_init_io(png, stream);
    png_set_IHDR(png, info, WIDTH, HEIGHT, bits, type, interlace, 0, 0);
    png_color palette[256];
    for (unsigned i = 0; i < 256; i++) {
        palette[i] = (png_color){(png_byte)i, (png_byte)i, (png_byte)i};
    }
    if (type == PNG_COLOR_TYPE_PALETTE) {
        png_set_PLTE(png, info, palette, 256);
        png_set_tRNS(png, info, (png_const_bytep) "\x10\x20", 2, NULL);
    }
    png_set_eXIf_1(png, info, sizeof TURNED_EXIF - 1, (png_bytep)TURNED_EXIF);
    png_write_info(png, info);
    const size_t pixel_bytes = png_get_rowbytes(png, info) / WIDTH;
    const unsigned passes = (unsigned)png_set_interlace_handling(png);
    for (unsigned y = 0; y < passes * HEIGHT; y++) {
        uint8_t row[8 * WIDTH];
        for (unsigned x = 0; x < WIDTH; x++) {
            memset(row + x * pixel_bytes, code_at(x, y % HEIGHT), pixel_bytes);
        }
        png_write_row(png, row);
    }
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    fclose(stream);
    return path;
}

TEST(every_kind_of_png_gives_the_same_light)
{
    assert_is_ramp(read_photo(write_png(PNG_COLOR_TYPE_GRAY, 16, PNG_INTERLACE_NONE)), true, 1e-3);
    assert_is_ramp(read_photo(write_png(PNG_COLOR_TYPE_GA, 8, PNG_INTERLACE_ADAM7)), true, 1e-3);
    assert_is_ramp(read_photo(write_png(PNG_COLOR_TYPE_RGB, 8, PNG_INTERLACE_NONE)), true, 1e-3);
    assert_is_ramp(read_photo(write_png(PNG_COLOR_TYPE_RGBA, 16, PNG_INTERLACE_ADAM7)), true, 1e-3);
    assert_is_ramp(read_photo(write_png(PNG_COLOR_TYPE_PALETTE, 8, PNG_INTERLACE_NONE)), true,
                   1e-3);
}

TEST(a_written_png_reads_back_until_it_is_cut)
{
    const struct path path = scratch_path("written.png");
    const struct gray_picture picture = ramp_picture();
    struct error error;
    assert_succeeds(gray_picture_write_png(&picture, path.string, &error), &error);
    assert_is_ramp(read_photo(path), false, 1e-3);
    assert_photo_refused(cut_short(path, 0.7), "truncated PNG");
}

TEST(other_files_are_named_for_what_they_are)
{
    assert_photo_refused(scratch_write_text("empty.jpg", ""), "is empty");
    assert_photo_refused(scratch_write_text("text.jpg", "time,light\n0,1\n"), "not a");
    assert_photo_refused(scratch_write("phone.jpg", "\0\0\0\030ftypheic", 12), "HEIF");
}

TEST(inspect_knows_a_photograph_without_an_extension)
{
    const struct path path = write_jpeg("upload", ramp_picture());
    struct run run = RUN_PROGRAM("inspect", path.string);
    assert_int_equal(run.status, 0);
    assert_contains(text_string(&run.out), "37 x 21 pixels");
    assert_contains(text_string(&run.out), "0.8 s");
    run_free(&run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_jpeg_is_known_by_content_and_keeps_its_exposure),
        cmocka_unit_test(a_large_jpeg_is_reduced_without_a_shift),
        cmocka_unit_test(a_jpeg_that_libjpeg_only_warns_of_is_refused),
        cmocka_unit_test(a_huge_picture_is_refused_from_its_header),
        cmocka_unit_test(every_kind_of_png_gives_the_same_light),
        cmocka_unit_test(a_written_png_reads_back_until_it_is_cut),
        cmocka_unit_test(other_files_are_named_for_what_they_are),
        cmocka_unit_test(inspect_knows_a_photograph_without_an_extension),
    };
    return RUN_TESTS(tests);
}
