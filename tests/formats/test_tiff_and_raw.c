#include <math.h>
#include <tiffio.h>

#include "base/array.h"
#include "support/photo_reading.h"

#define WIDTH 72
#define HEIGHT 52
#define EXPOSURE_S 0.5
#define TILE 32
#define BLACK 512
#define WHITE 16000

static void record_exposure(TIFF *tiff)
{
    uint64_t offset = 0;
    TIFFCreateEXIFDirectory(tiff);
    TIFFSetField(tiff, EXIFTAG_EXPOSURETIME, EXPOSURE_S);
    require(TIFFWriteCustomDirectory(tiff, &offset));
    TIFFFreeDirectory(tiff);
    TIFFCreateDirectory(tiff);
    TIFFSetField(tiff, TIFFTAG_EXIFIFD, offset);
}

static TIFF *start_tiff(struct path path, const char *mode, int bits, int samples, int photometric)
{
    TIFF *tiff = TIFFOpen(path.string, mode);
    require(tiff);
    record_exposure(tiff);
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, WIDTH);
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, HEIGHT);
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, bits);
    TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, samples);
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, photometric);
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
    return tiff;
}

static uint16_t code_at(unsigned x, unsigned y, unsigned colour)
{
    return (uint16_t)(1000 + 300 * x + 401 * y + 7001 * colour);
}

static void write_rows(TIFF *tiff, unsigned planes)
{
    const unsigned samples = 3 / planes;
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG,
                 planes > 1 ? PLANARCONFIG_SEPARATE : PLANARCONFIG_CONTIG);
    TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, 10);
    for (unsigned line = 0; line < planes * HEIGHT; line++) {
        uint16_t row[3 * WIDTH];
        for (unsigned i = 0; i < samples * WIDTH; i++) {
            row[i] = code_at(i / samples, line % HEIGHT, line / HEIGHT + i % samples);
        }
        require(TIFFWriteScanline(tiff, row, line % HEIGHT, (uint16_t)(line / HEIGHT)) > 0);
    }
    TIFFClose(tiff);
}

static void write_tiles(TIFF *tiff)
{
    TIFFSetField(tiff, TIFFTAG_TILEWIDTH, TILE);
    TIFFSetField(tiff, TIFFTAG_TILELENGTH, TILE);
    for (unsigned y = 0; y < HEIGHT; y += TILE) {
        for (unsigned x = 0; x < WIDTH; x += TILE) {
            uint16_t tile[3 * TILE * TILE];
            for (unsigned i = 0; i < COUNT_OF(tile); i++) {
                tile[i] = code_at(x + i / 3 % TILE, y + i / 3 / TILE, i % 3);
            }
            require(TIFFWriteTile(tiff, tile, x, y, 0, 0) > 0);
        }
    }
    TIFFClose(tiff);
}

static void assert_is_ramp(struct photo photo)
{
    static const double WEIGHTS[] = {0.2126, 0.7152, 0.0722};
    assert_int_equal(image_pixel_count(&photo.light), WIDTH * HEIGHT);
    assert_near(photo.exposure_s, EXPOSURE_S, 0);
    for (unsigned i = 0; i < WIDTH * HEIGHT; i++) {
        double light = 0;
        for (unsigned colour = 0; colour < 3; colour++) {
            light += WEIGHTS[colour] * pow(code_at(i % WIDTH, i / WIDTH, colour) / 65535.0, 2.2);
        }
        assert_near(photo.light.pixels[i], light, 1e-6);
    }
    photo_free(&photo);
}

TEST(strips_planes_and_tiles_give_the_same_light)
{
    const struct path path = scratch_path("ramp.tif");
    for (unsigned layout = 0; layout < 3; layout++) {
        TIFF *tiff =
            start_tiff(path, (const char *[]){"wl", "wb", "w8"}[layout], 16, 3, PHOTOMETRIC_RGB);
        TIFFSetField(tiff, TIFFTAG_COMPRESSION, COMPRESSION_LZW);
        if (layout < 2) {
            write_rows(tiff, layout ? 3 : 1);
        } else {
            write_tiles(tiff);
        }
        assert_is_ramp(read_photo(path));
    }
    assert_photo_refused(cut_short(path, 0.6), "truncated");
}

TEST(a_preview_is_never_measured)
{
    const struct path path = scratch_path("preview.nef");
    TIFF *tiff = start_tiff(path, "w", 16, 3, PHOTOMETRIC_RGB);
    TIFFSetField(tiff, TIFFTAG_SUBFILETYPE, FILETYPE_REDUCEDIMAGE);
    write_rows(tiff, 1);
    assert_photo_refused(path, "RAW");
}

TEST(signed_samples_are_refused)
{
    const struct path path = scratch_path("signed.tif");
    TIFF *tiff = start_tiff(path, "w", 16, 3, PHOTOMETRIC_RGB);
    TIFFSetField(tiff, TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_INT);
    write_rows(tiff, 1);
    assert_photo_refused(path, "unsigned integers");
}

/* Gray that brightens to the right, on a sensor that fills at `full` counts. */
static struct path write_dng(int orientation, double full)
{
    static const float NEUTRAL[] = {0.5F, 1, 0.625F};
    const struct path path = scratch_path("sensor.tif");
    TIFF *tiff = start_tiff(path, "w", 16, 1, PHOTOMETRIC_CFA);
    TIFFSetField(tiff, TIFFTAG_MAKE, "Simulated");
    TIFFSetField(tiff, TIFFTAG_MODEL, "Sensor");
    TIFFSetField(tiff, TIFFTAG_ORIENTATION, orientation);
    TIFFSetField(tiff, TIFFTAG_DNGVERSION, "\1\4\0\0");
    TIFFSetField(tiff, TIFFTAG_CFAREPEATPATTERNDIM, (uint16_t[]){2, 2});
    TIFFSetField(tiff, TIFFTAG_CFAPATTERN, 4, "\0\1\1\2");
    TIFFSetField(tiff, TIFFTAG_BLACKLEVEL, 1, (float[]){BLACK});
    TIFFSetField(tiff, TIFFTAG_WHITELEVEL, 1, (uint32_t[]){WHITE});
    TIFFSetField(tiff, TIFFTAG_ASSHOTNEUTRAL, 3, NEUTRAL);
    TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, HEIGHT);
    for (unsigned y = 0; y < HEIGHT; y++) {
        uint16_t row[WIDTH];
        for (unsigned x = 0; x < WIDTH; x++) {
            const double light = (x - x % 2) / 60.0;
            row[x] = (uint16_t)lround(
                fmin(full, BLACK + light * NEUTRAL[x % 2 + y % 2] * (WHITE - BLACK)));
        }
        require(TIFFWriteScanline(tiff, row, y, 0) > 0);
    }
    TIFFClose(tiff);
    return path;
}

TEST(raw_is_linear_above_black_and_white_balanced)
{
    struct photo photo = read_photo(write_dng(1, WHITE));
    assert_true(photo.is_linear);
    assert_near(photo.exposure_s, EXPOSURE_S, 0);
    assert_int_equal(photo.width, WIDTH);
    for (unsigned x = 0; x < WIDTH / 2; x++) {
        assert_near(photo.clipped.pixels[x], x >= 30, 0);
        if (x <= 30) {
            assert_near(photo.light.pixels[x], x / 30.0, 1e-4);
        }
    }
    photo_free(&photo);
}

TEST(raw_is_turned_upright)
{
    /* The corner, as 0 or 1 across and down, where the stored first column's black is found. */
    static const unsigned DARK_AT[8][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1},
                                           {1, 0}, {0, 0}, {0, 1}, {1, 1}};
    for (int orientation = 1; orientation <= 8; orientation++) {
        struct photo photo = read_photo(write_dng(orientation, WHITE));
        const unsigned *corner = DARK_AT[orientation - 1];
        const float *row = image_row(&photo.light, corner[1] * (photo.light.height - 1));
        assert_int_equal(photo.width, orientation <= 4 ? WIDTH : HEIGHT);
        assert_near(row[corner[0] * (photo.light.width - 1)], 0, 1e-6);
        photo_free(&photo);
    }
}

TEST(a_sensor_that_fills_below_its_white_level_is_seen_to)
{
    struct photo photo = read_photo(write_dng(1, BLACK + 0.85 * (WHITE - BLACK)));
    assert_near(photo.clipped.pixels[24], 0, 0);
    assert_near(photo.clipped.pixels[26], 1, 0);
    photo_free(&photo);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(strips_planes_and_tiles_give_the_same_light),
        cmocka_unit_test(a_preview_is_never_measured),
        cmocka_unit_test(signed_samples_are_refused),
        cmocka_unit_test(raw_is_linear_above_black_and_white_balanced),
        cmocka_unit_test(raw_is_turned_upright),
        cmocka_unit_test(a_sensor_that_fills_below_its_white_level_is_seen_to),
    };
    return RUN_TESTS(tests);
}
