/* The layout is that of the public readers pycine and pims, checked on real files. Everything is
 * little-endian and unaligned. */
#include "formats/cine.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "formats/unpack.h"

enum { /* The file header. */
    COMPRESSION_AT = 4,
    FIRST_NUMBER_AT = 16,
    COUNT_AT = 20,
    BITMAP_OFFSET_AT = 24,
    SETUP_OFFSET_AT = 28,
    TABLE_OFFSET_AT = 32,
    FILE_HEADER_SIZE = 44
};

enum { /* The bitmap header. */
    WIDTH_AT = 4,
    HEIGHT_AT = 8,
    BITS_AT = 14,
    PACKING_AT = 16,
    FRAME_SIZE_AT = 20,
    PIXELS_PER_METRE_AT = 24,
    BITMAP_SIZE = 40
};

enum { /* SETUP, which has grown with the camera's software. */
    MARK_AT = 140,
    LENGTH_AT = 142,
    LEAST_SETUP_SIZE = 144,
    RATE_AT = 768,
    COLOUR_FILTER_AT = 808,
    REAL_BITS_AT = 896,
    RATE_STEPS_AT = 1048,
    BLACK_AT = 5732,
    WHITE_AT = 5736,
    DECIMATION_AT = 10388,
    EXACT_RATE_AT = 10400,
    SETUP_SIZE = 10408
};

enum {
    UNPACKED = 0,
    P10 = 256,
    P12L = 1024
};
#define COMPRESSION_JPEG 1
#define P10_CODES 1024
#define LEAST_ANNOTATION_SIZE 8
#define MAX_RATE_HZ 1e10

struct header {
    uint8_t file[FILE_HEADER_SIZE];
    uint8_t bitmap[BITMAP_SIZE];
    uint8_t setup[SETUP_SIZE]; /* Zero past the file's own length. */
};

struct cine {
    struct path path;
    struct input_file file;
    uint64_t table_offset;
    uint32_t kind;
    struct packing packing;
    uint16_t p10_values[P10_CODES];
};

static uint64_t unsigned_at(const uint8_t *bytes, size_t size)
{
    uint64_t value = 0;
    while (size > 0) {
        value = value << 8 | bytes[--size];
    }
    return value;
}

static uint32_t u32_at(const uint8_t *bytes)
{
    return (uint32_t)unsigned_at(bytes, sizeof(uint32_t));
}

bool cine_recognise(const struct input_file *file)
{
    return input_file_holds(file, 0, "CI\x2C\0", 4);
}

static bool read_header(const struct input_file *file, struct header *header, struct error *error)
{
    *header = (struct header){0};
    if (!cine_recognise(file)) {
        return FAIL(error, "is not a Phantom CINE file; copy or save it again");
    }
    if (!input_file_read(file, 0, header->file, FILE_HEADER_SIZE, error)) {
        return false;
    }
    const uint32_t setup_offset = u32_at(header->file + SETUP_OFFSET_AT);
    if (!input_file_read(file, u32_at(header->file + BITMAP_OFFSET_AT), header->bitmap, BITMAP_SIZE,
                         error) ||
        !input_file_read(file, setup_offset, header->setup, LEAST_SETUP_SIZE, error)) {
        return false;
    }
    if (memcmp(header->setup + MARK_AT, "ST", 2) != 0) {
        return FAIL(error, "has damaged camera settings; copy or save it again");
    }
    const size_t length = unsigned_at(header->setup + LENGTH_AT, sizeof(uint16_t));
    return input_file_read(file, setup_offset, header->setup,
                           length < SETUP_SIZE ? length : SETUP_SIZE, error);
}

static struct cine_facts facts_of(const struct header *header)
{
    const union {
        uint64_t bits;
        double value;
    } exact = {unsigned_at(header->setup + EXACT_RATE_AT, sizeof(double))};
    const union {
        uint32_t bits;
        float value;
    } decimation = {u32_at(header->setup + DECIMATION_AT)};
    const double rate_hz = exact.value >= 1 && exact.value <= MAX_RATE_HZ
                               ? exact.value
                               : u32_at(header->setup + RATE_AT);
    const int32_t per_metre = (int32_t)u32_at(header->bitmap + PIXELS_PER_METRE_AT);
    return (struct cine_facts){
        .first_number = (int32_t)u32_at(header->file + FIRST_NUMBER_AT),
        .record_rate_hz = rate_hz > 0 && u32_at(header->setup + RATE_STEPS_AT) == 0 ? rate_hz : NAN,
        .decimation = isfinite(decimation.value) && decimation.value > 1 ? decimation.value : 1,
        .sensor_px_per_cm = per_metre > 0 ? per_metre / 100.0 : NAN,
    };
}

bool cine_read_facts(const char *path, struct cine_facts *facts, struct error *error)
{
    struct input_file file;
    struct header header;
    const bool ok = input_file_open(path, &file, error) && read_header(&file, &header, error);
    input_file_close(&file);
    if (ok) {
        *facts = facts_of(&header);
    }
    return ok || FAIL_IN(error, path);
}

/* P10 codes follow the curve of ITU-R BT.709, from 64 to 1014, and stand for 12-bit values from 64
 * to 4064. This is within one count of the camera's own table. */
static uint16_t p10_value(unsigned code)
{
    if (code == 0 || code > 1014) {
        return code == 0 ? 2 : 4095;
    }
    const double signal = (code - 64.0) / 950;
    const double light = signal < 0.081 ? signal / 4.5 : pow((signal + 0.099) / 1.099, 2.22);
    return (uint16_t)lround(64 + 4000 * light);
}

static bool choose_packing(const struct header *header, struct cine *cine, struct error *error)
{
    const uint64_t compression = unsigned_at(header->file + COMPRESSION_AT, sizeof(uint16_t));
    const unsigned bits = (unsigned)unsigned_at(header->bitmap + BITS_AT, sizeof(uint16_t));
    if (compression == COMPRESSION_JPEG) {
        return FAIL(error, "is compressed as JPEG; save it as Cine Raw");
    }
    if (bits == 24 || bits == 48 || unsigned_at(header->setup + COLOUR_FILTER_AT, 3) != 0) {
        return FAIL(error, "is a colour recording; record with a monochrome camera");
    }
    cine->kind = u32_at(header->bitmap + PACKING_AT);
    if ((bits != 8 && bits != 16) ||
        (cine->kind != UNPACKED && cine->kind != P10 && cine->kind != P12L)) {
        return FAIL(error,
                    "is damaged, or of an unknown kind (%u bits, packing %" PRIu32
                    "); save it as Cine Raw",
                    bits, cine->kind);
    }
    cine->packing = cine->kind == UNPACKED
                        ? (struct packing){bits, bits == 16 ? LITTLE_ENDIAN_WORDS : HIGH_BITS_FIRST}
                        : (struct packing){cine->kind == P10 ? 10 : 12, HIGH_BITS_FIRST};
    for (unsigned code = 0; cine->kind == P10 && code < P10_CODES; code++) {
        cine->p10_values[code] = p10_value(code);
    }
    return true;
}

/* Older cameras state no levels. A P10 file states them as codes. */
static void set_levels(const struct header *header, const struct cine *cine, struct frames *frames)
{
    const uint32_t real_bits = u32_at(header->setup + REAL_BITS_AT);
    const bool has_real_bits = real_bits >= 8 && real_bits <= cine->packing.bits;
    uint32_t black = u32_at(header->setup + BLACK_AT);
    uint32_t white = u32_at(header->setup + WHITE_AT);
    if (black >= white || white >= 1U << cine->packing.bits) {
        if (cine->kind == UNPACKED && !has_real_bits) {
            frames->white = packing_white(cine->packing);
            return;
        }
        black = cine->kind == P10 ? 64 : 0;
        white = (1U << (cine->kind == UNPACKED ? real_bits : cine->packing.bits)) - 1;
    }
    frames->black = cine->kind == P10 ? cine->p10_values[black] : black;
    frames->white = cine->kind == P10 ? cine->p10_values[white] : white;
}

/* The byte count that stands before the pixels is not used: real files have junk in it. */
static bool find_pixels(const struct cine *cine, const struct frames *frames, size_t index,
                        uint64_t *offset, struct error *error)
{
    uint8_t entry[sizeof(uint64_t)];
    if (!input_file_read(&cine->file, cine->table_offset + index * sizeof entry, entry,
                         sizeof entry, error)) {
        return false;
    }
    const uint64_t start = unsigned_at(entry, sizeof entry);
    const uint64_t table_end = cine->table_offset + frames->count * sizeof entry;
    const uint64_t size = packing_size(cine->packing, frames_pixel_count(frames));
    uint8_t annotation[sizeof(uint32_t)] = {0};
    if (start >= table_end && start < cine->file.size &&
        !input_file_read(&cine->file, start, annotation, sizeof annotation, error)) {
        return false;
    }
    *offset = start + u32_at(annotation);
    return (u32_at(annotation) >= LEAST_ANNOTATION_SIZE && *offset + size <= cine->file.size) ||
           FAIL(error, "is truncated or damaged at frame %zu of %zu; copy or save it again",
                index + 1, frames->count);
}

static void turn_over(const struct frames *frames, uint16_t *pixels)
{
    for (size_t y = 0; y < frames->height / 2; y++) {
        uint16_t *restrict upper = pixels + y * frames->width;
        uint16_t *restrict lower = pixels + (frames->height - 1 - y) * frames->width;
        for (size_t x = 0; x < frames->width; x++) {
            const uint16_t held = upper[x];
            upper[x] = lower[x];
            lower[x] = held;
        }
    }
}

static bool read_frame(const struct frames *frames, size_t index, uint16_t *pixels,
                       struct error *error)
{
    const struct cine *cine = frames->context;
    const size_t count = frames_pixel_count(frames);
    uint64_t offset = 0;
    if (!find_pixels(cine, frames, index, &offset, error) ||
        !unpack_from_file(&cine->file, offset, cine->packing, count, pixels, error)) {
        return FAIL_IN(error, cine->path.string);
    }
    if (cine->kind == UNPACKED) {
        turn_over(frames, pixels); /* Only these are stored from the bottom row up. */
    } else if (cine->kind == P10) {
        for (size_t i = 0; i < count; i++) {
            pixels[i] = cine->p10_values[pixels[i]];
        }
    }
    return true;
}

static void close_cine(struct frames *frames)
{
    struct cine *cine = frames->context;
    input_file_close(&cine->file);
    free(cine);
}

/* Rows with padding, or a damaged width, would otherwise be read askew. */
static bool check_frame_size(const struct header *header, const struct cine *cine,
                             const struct frames *frames, struct error *error)
{
    const uint32_t stated = u32_at(header->bitmap + FRAME_SIZE_AT);
    const size_t size = packing_size(cine->packing, frames_pixel_count(frames));
    return stated == 0 || stated == size ||
           FAIL(error,
                "states %" PRIu32 " bytes a frame, but %u x %u pixels take %zu; save it again, "
                "with a width that is a multiple of 4",
                stated, frames->width, frames->height, size);
}

static bool describe(struct cine *cine, struct frames *frames, struct error *error)
{
    struct header header;
    if (!read_header(&cine->file, &header, error) || !choose_packing(&header, cine, error) ||
        !frames_start(frames, (int32_t)u32_at(header.bitmap + WIDTH_AT),
                      (int32_t)u32_at(header.bitmap + HEIGHT_AT), u32_at(header.file + COUNT_AT),
                      error)) {
        return false;
    }
    const struct cine_facts facts = facts_of(&header);
    frames->rate_hz = facts.record_rate_hz / facts.decimation;
    frames->sensor_px_per_cm = facts.sensor_px_per_cm;
    frames->format = cine->kind == UNPACKED ? "Phantom CINE"
                     : cine->kind == P10    ? "Phantom CINE, P10"
                                            : "Phantom CINE, P12L";
    set_levels(&header, cine, frames);
    cine->table_offset = u32_at(header.file + TABLE_OFFSET_AT);
    uint64_t offset = 0;
    return check_frame_size(&header, cine, frames, error) &&
           find_pixels(cine, frames, 0, &offset, error) &&
           find_pixels(cine, frames, frames->count - 1, &offset, error);
}

bool cine_open(const char *path, struct frames *frames, struct error *error)
{
    struct cine cine = {.file = {.descriptor = -1}};
    const bool ok = path_join(&cine.path, "", path, error) &&
                    input_file_open(path, &cine.file, error) && describe(&cine, frames, error) &&
                    frames_attach(frames, read_frame, close_cine, &cine, sizeof cine, error);
    if (!ok) {
        input_file_close(&cine.file);
    }
    return ok || FAIL_IN(error, path);
}
