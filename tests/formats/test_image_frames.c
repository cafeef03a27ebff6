#include <math.h>
#include <png.h>
#include <tiffio.h>
#include <unistd.h>

#include "base/array.h"
#include "support/noise_frames.h"
#include "support/program.h"
#include "support/scratch.h"

#define COUNT 11
#define TILE_SIDE 16

struct style {
    unsigned bits;
    unsigned compression;
    const char *mode; /* As libtiff takes it: "b" is big-endian, "8" is BigTIFF. */
    bool is_tiled;
};

static const struct style PLAIN = {16, COMPRESSION_NONE, "w", false};
static const struct style STYLES[] = {
    {16, COMPRESSION_NONE, "w", false}, {16, COMPRESSION_NONE, "wb", false},
    {8, COMPRESSION_NONE, "w8", false}, {12, COMPRESSION_NONE, "w", false},
    {10, COMPRESSION_LZW, "w", false},  {16, COMPRESSION_ADOBE_DEFLATE, "wb", false},
    {16, COMPRESSION_NONE, "w", true}};

static void write_tiles(TIFF *tiff, const uint16_t *pixels)
{
    TIFFSetField(tiff, TIFFTAG_TILEWIDTH, TILE_SIDE);
    TIFFSetField(tiff, TIFFTAG_TILELENGTH, TILE_SIDE);
    for (unsigned y = 0; y < NOISE_HEIGHT; y += TILE_SIDE) {
        for (unsigned x = 0; x < NOISE_WIDTH; x += TILE_SIDE) {
            uint16_t tile[TILE_SIDE * TILE_SIDE];
            for (size_t i = 0; i < COUNT_OF(tile); i++) {
                tile[i] =
                    pixels[((y + i / TILE_SIDE) * NOISE_WIDTH + x + i % TILE_SIDE) % NOISE_PIXELS];
            }
            require(TIFFWriteTile(tiff, tile, x, y, 0, 0) > 0);
        }
    }
}

static void write_page(TIFF *tiff, struct style style, size_t index)
{
    uint16_t pixels[NOISE_PIXELS];
    noise_fill(index, style.bits, NOISE_PIXELS, pixels);
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, NOISE_WIDTH);
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, NOISE_HEIGHT);
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, style.bits);
    TIFFSetField(tiff, TIFFTAG_COMPRESSION, style.compression);
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
    if (style.is_tiled) {
        write_tiles(tiff, pixels);
    } else {
        TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, 5);
        for (unsigned y = 0; y < NOISE_HEIGHT; y++) {
            uint16_t *row = pixels + y * NOISE_WIDTH;
            uint8_t bytes[2 * NOISE_WIDTH];
            pack_bits(row, NOISE_WIDTH, style.bits, bytes);
            require(TIFFWriteScanline(tiff, style.bits == 16 ? (void *)row : bytes, y, 0) > 0);
        }
    }
    require(TIFFWriteDirectory(tiff));
}

static struct path write_tiff(const char *name, struct style style, size_t first, size_t count)
{
    const struct path path = scratch_path(name);
    TIFF *tiff = TIFFOpen(path.string, style.mode);
    require(tiff);
    for (size_t i = 0; i < count; i++) {
        write_page(tiff, style, first + i);
    }
    TIFFClose(tiff);
    return path;
}

static struct path write_sequence(const char *folder, struct style style, size_t number_step)
{
    for (size_t i = 0; i < COUNT; i++) {
        char name[64];
        text_format(name, sizeof name, "%s/shot%zu.tif", folder, i * number_step);
        write_tiff(name, style, i, 1);
    }
    return scratch_path(folder);
}

TEST(every_style_of_tiff_gives_the_same_pixels)
{
    for (size_t i = 0; i < COUNT_OF(STYLES); i++) {
        struct frames frames = open_stack(write_sequence("styles", STYLES[i], 1).string, NULL);
        assert_true(isnan(frames.rate_hz));
        assert_true(STYLES[i].bits == 16 ? isnan(frames.white)
                                         : frames.white == (1 << STYLES[i].bits) - 1);
        check_noise(&frames, COUNT, STYLES[i].bits);
        frames = open_stack(write_tiff("pages.tif", STYLES[i], 0, COUNT).string, NULL);
        check_noise(&frames, COUNT, STYLES[i].bits);
    }
}

/* The big-endian file has the size of the others, so only its bytes tell it apart. */
TEST(a_frame_stored_unlike_the_first_is_parsed_afresh)
{
    const struct path folder = write_sequence("mixed", PLAIN, 1);
    write_tiff("mixed/shot3.tif", STYLES[1], 3, 1);
    struct frames frames = open_stack(folder.string, NULL);
    check_noise(&frames, COUNT, 16);
    const struct path odd = write_tiff("mixed/shot3.tif", STYLES[2], 3, 1);
    check_refused(folder.string, NULL, "shot3.tif: has 40 x 18 pixels of 8 bits");
    require(truncate(odd.string, 100) == 0);
    check_refused(folder.string, NULL, "shot3.tif: is a damaged, truncated");
}

TEST(a_header_beside_the_frames_gives_their_rate)
{
    const struct path folder = write_sequence("thinned", PLAIN, 2);
    scratch_write_text("thinned/shot.cih",
                       "Image Width : 40\nImage Height : 18\nTotal Frame : 22\nColor Bit : 16\n"
                       "Record Rate(fps) : 8000\nFile Format : TIFF\nEffectiveBit Depth : "
                       "12\nEffectiveBit Side : Higher\n");
    struct frames frames = open_stack(folder.string, NULL);
    assert_near(frames.rate_hz, 4000, 0);
    assert_near(frames.white, 4095 * 16, 0);
    check_noise(&frames, COUNT, 16);
}

TEST(files_of_many_pages_are_not_frames)
{
    write_tiff("two/1.tif", PLAIN, 0, COUNT);
    const struct path path = write_tiff("two/2.tif", PLAIN, 0, COUNT);
    check_refused(scratch_path("two").string, NULL, "several pages");
    require(truncate(path.string, 6000) == 0);
    check_refused(path.string, NULL, "truncated");
}

static void write_png(const char *name, size_t index, bool is_rgb, uint8_t tint)
{
    uint16_t pixels[NOISE_PIXELS];
    uint8_t rgb[3 * NOISE_PIXELS];
    noise_fill(index, is_rgb ? 8 : 16, NOISE_PIXELS, pixels);
    for (size_t i = 0; i < sizeof rgb; i++) {
        rgb[i] = (uint8_t)pixels[i / 3];
    }
    rgb[sizeof rgb - 1] ^= tint;
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = NOISE_WIDTH,
                       .height = NOISE_HEIGHT,
                       .format = is_rgb ? PNG_FORMAT_RGB : PNG_FORMAT_LINEAR_Y};
    require(png_image_write_to_file(&image, scratch_path(name).string, 0,
                                    is_rgb ? (void *)rgb : pixels, 0, NULL));
}

TEST(png_frames_are_read_if_they_are_gray)
{
    const struct path folder = scratch_path("png");
    for (int is_rgb = 0; is_rgb <= 1; is_rgb++) {
        write_png("png/9.png", 0, is_rgb, 0);
        write_png("png/10.png", 1, is_rgb, 0);
        struct frames frames = open_stack(folder.string, NULL);
        check_noise(&frames, 2, is_rgb ? 8 : 16);
    }
    write_png("png/10.png", 1, true, 1);
    check_refused(folder.string, NULL, "10.png: is in colour");
}

TEST(inspect_tells_a_photograph_from_a_recording)
{
    for (size_t pages = 1; pages <= 2; pages++) {
        const struct path path = write_tiff("kind.tif", PLAIN, 0, pages);
        struct run run = RUN_PROGRAM("inspect", path.string, "--json");
        assert_int_equal(run.status, 0);
        assert_contains(text_string(&run.out), pages == 1 ? "\"photo\"" : "\"stack\"");
        run_free(&run);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_style_of_tiff_gives_the_same_pixels),
        cmocka_unit_test(a_frame_stored_unlike_the_first_is_parsed_afresh),
        cmocka_unit_test(a_header_beside_the_frames_gives_their_rate),
        cmocka_unit_test(files_of_many_pages_are_not_frames),
        cmocka_unit_test(png_frames_are_read_if_they_are_gray),
        cmocka_unit_test(inspect_tells_a_photograph_from_a_recording),
    };
    return RUN_TESTS(tests);
}
