#include "formats/npy.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAX_HEADER_BYTES 4096
#define MAX_CHANNELS 256
#define BLOCK_BYTES ((size_t)64 << 10)
#define TIME_PROBE_SAMPLES 1000

struct array {
    char kind; /* 'f', 'i' or 'u'. */
    size_t item_bytes;
    bool is_big_endian;
    uint64_t start;
    uint64_t samples;
    uint64_t channels;
    bool is_interleaved;
};

bool npy_recognise(const struct input_file *file)
{
    return input_file_holds(file, 0, "\x93NUMPY", 6);
}

static inline uint64_t read_bits(const unsigned char *bytes, size_t size, bool is_big_endian)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < size; i++) {
        bits = bits << 8 | bytes[is_big_endian ? i : size - 1 - i];
    }
    return bits;
}

/* The header is a Python dictionary. Gives what follows a key and its colon, or "". */
static const char *value_of(const char *header, const char *key)
{
    const char *at = strstr(header, key);
    return at ? at + strlen(key) + strspn(at + strlen(key), "'\": ") : "";
}

static bool parse_type(const char *type, struct array *array, struct error *error)
{
    const bool is_plain = type[0] && strchr("<>|", type[0]) && type[1] && strchr("fiu", type[1]) &&
                          type[2] && strchr("1248", type[2]) && !isdigit((unsigned char)type[3]);
    if (!is_plain || (type[1] == 'f' && type[2] == '1')) {
        return FAIL(error, "its array does not hold plain real numbers; save it with "
                           "numpy.save(name, samples.astype('float32'))");
    }
    array->is_big_endian = type[0] == '>';
    array->kind = type[1];
    array->item_bytes = (size_t)(type[2] - '0');
    return true;
}

static bool parse_shape(const char *shape, bool is_fortran, struct array *array,
                        struct error *error)
{
    uint64_t sizes[2] = {1, 1};
    size_t count = 0;
    for (shape += *shape == '('; count < 2 && isdigit((unsigned char)*shape); count++) {
        char *end = NULL;
        sizes[count] = strtoull(shape, &end, 10);
        shape = end + strspn(end, "L, ");
    }
    const bool is_tall = sizes[0] >= sizes[1];
    array->samples = sizes[!is_tall];
    array->channels = sizes[is_tall];
    array->is_interleaved = is_tall != is_fortran;
    if (count == 0 || *shape != ')' || array->channels > MAX_CHANNELS) {
        return FAIL(error,
                    "its array is no waveform: that has one dimension, or two with at most "
                    "%d channels",
                    MAX_CHANNELS);
    }
    return array->channels > 0 || FAIL(error, "holds no samples");
}

static bool read_header(const struct input_file *file, struct array *array, struct error *error)
{
    unsigned char lead[12];
    if (!input_file_read(file, 0, lead, sizeof lead, error)) {
        return false;
    }
    const size_t length_bytes = lead[6] == 1 ? 2 : 4;
    const uint64_t size = read_bits(lead + 8, length_bytes, false);
    if (lead[6] < 1 || lead[6] > 3 || size > MAX_HEADER_BYTES) {
        return FAIL(error, "its .npy header is damaged, or of a version above 3");
    }
    char header[MAX_HEADER_BYTES + 1] = "";
    array->start = 8 + length_bytes + size;
    return input_file_read(file, 8 + length_bytes, header, size, error) &&
           parse_type(value_of(header, "descr"), array, error) &&
           parse_shape(value_of(header, "shape"), value_of(header, "fortran_order")[0] == 'T',
                       array, error);
}

/* IEEE 754 binary16. */
static float from_half(uint64_t bits)
{
    const int exponent = (int)(bits >> 10 & 0x1F);
    const float fraction = (float)(bits & 0x3FF);
    const float special = fraction > 0 ? NAN : INFINITY;
    const float size =
        exponent == 0 ? ldexpf(fraction, -24) : ldexpf(fraction + 1024, exponent - 25);
    return (exponent == 0x1F ? special : size) * (bits >> 15 ? -1.0F : 1.0F);
}

static float to_sample(uint64_t bits, const struct array *array)
{
    const unsigned spare = 64 - 8 * (unsigned)array->item_bytes;
    if (array->kind != 'f') {
        return array->kind == 'u' ? (float)bits : (float)((int64_t)(bits << spare) >> spare);
    }
    const union {
        uint64_t bits;
        double value;
    } wide = {bits};
    const union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)bits};
    return array->item_bytes == 8   ? (float)wide.value
           : array->item_bytes == 4 ? narrow.value
                                    : from_half(bits);
}

static bool read_channel(const struct input_file *file, const struct array *array, size_t channel,
                         const struct progress *progress, struct waveform *waveform,
                         struct error *error)
{
    const size_t stride = array->item_bytes * (array->is_interleaved ? array->channels : 1);
    const uint64_t start =
        array->start + channel * array->item_bytes * (array->is_interleaved ? 1 : array->samples);
    unsigned char block[BLOCK_BYTES];
    for (size_t done = 0; done < waveform->count;) {
        const size_t left = waveform->count - done;
        const size_t count = left < BLOCK_BYTES / stride ? left : BLOCK_BYTES / stride;
        if (!progress_step(progress, "reading", (double)done / (double)waveform->count, error) ||
            !input_file_read(file, start + done * stride, block,
                             (count - 1) * stride + array->item_bytes, error)) {
            return false;
        }
        for (size_t i = 0; i < count; i++) {
            waveform->samples[done++] = to_sample(
                read_bits(block + i * stride, array->item_bytes, array->is_big_endian), array);
        }
    }
    return true;
}

/* An array has no headings, and its times would pass for a channel. */
static bool check_is_not_time(const struct input_file *file, const struct array *array,
                              struct error *error)
{
    float samples[TIME_PROBE_SAMPLES];
    struct waveform first = {.samples = samples,
                             .count = array->samples < TIME_PROBE_SAMPLES ? array->samples
                                                                          : TIME_PROBE_SAMPLES};
    if (!read_channel(file, array, 0, NULL, &first, error)) {
        return false;
    }
    for (size_t i = 1; i < first.count; i++) {
        if (!(samples[i] > samples[i - 1])) {
            return true;
        }
    }
    return FAIL(error, "the first column of its array looks like time; save the samples alone and "
                       "give --sample-rate HZ, or save both columns as CSV");
}

bool npy_read(const struct input_file *file, const struct waveform_file_options *options,
              struct waveform *waveform, struct error *error)
{
    struct array array;
    size_t channel = 0;
    if (!read_header(file, &array, error) ||
        !waveform_choose_channel(options->channel, array.channels, &channel, error)) {
        return false;
    }
    const uint64_t present = (file->size - array.start) / (array.item_bytes * array.channels);
    if (present < array.samples) {
        return FAIL(error,
                    "is truncated: its header announces %llu samples and %llu are there; copy or "
                    "save it again",
                    (unsigned long long)array.samples, (unsigned long long)present);
    }
    if ((array.channels > 1 && !check_is_not_time(file, &array, error)) ||
        !waveform_create(waveform, array.samples, NAN, error)) {
        return false;
    }
    waveform->channels = (unsigned)array.channels;
    return read_channel(file, &array, channel, options->progress, waveform, error) &&
           waveform_settle_over_range(waveform, error);
}
