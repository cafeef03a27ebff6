#include "formats/wav.h"

#include <endian.h>
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <pthread.h>
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/parallel.h"

#define PIECE_FRAMES ((size_t)1 << 20) /* What one thread decodes at a time. */
#define PIECES_PER_STEP 16             /* Between two reports of progress. */
#define BLOCK_VALUES 8192
#define MAX_CHUNKS 1024
#define FULL_SCALE_16 32768.0F

/* libsndfile keeps the cause of a failed open in a global. */
static pthread_mutex_t open_lock = PTHREAD_MUTEX_INITIALIZER;

/* A position of its own in a file that several threads read. */
struct cursor {
    const struct input_file *file;
    sf_count_t offset;
};

static sf_count_t cursor_length(void *cursor)
{
    return (sf_count_t)((struct cursor *)cursor)->file->size;
}

static sf_count_t cursor_tell(void *cursor)
{
    return ((struct cursor *)cursor)->offset;
}

static sf_count_t cursor_seek(sf_count_t offset, int whence, void *context)
{
    struct cursor *cursor = context;
    const sf_count_t origin = whence == SEEK_END   ? cursor_length(cursor)
                              : whence == SEEK_CUR ? cursor->offset
                                                   : 0;
    sf_count_t target = 0;
    if (__builtin_add_overflow(origin, offset, &target) || target < 0) {
        return -1;
    }
    return cursor->offset = target;
}

static sf_count_t cursor_read(void *bytes, sf_count_t size, void *context)
{
    struct cursor *cursor = context;
    const sf_count_t left = cursor_length(cursor) - cursor->offset;
    const sf_count_t count = size < left ? size : left;
    struct error ignored; /* The caller sees that samples are absent. */
    if (count <= 0 ||
        !input_file_read(cursor->file, (uint64_t)cursor->offset, bytes, (size_t)count, &ignored)) {
        return 0;
    }
    cursor->offset += count;
    return count;
}

static SNDFILE *open_sound(struct cursor *cursor, SF_INFO *info, struct error *error)
{
    SF_VIRTUAL_IO calls = {cursor_length, cursor_seek, cursor_read, NULL, cursor_tell};
    *info = (SF_INFO){0};
    pthread_mutex_lock(&open_lock);
    SNDFILE *sound = sf_open_virtual(&calls, SFM_READ, info, cursor);
    if (!sound) {
        error_set(error, "the WAV header is damaged or truncated: %s", sf_strerror(NULL));
    }
    pthread_mutex_unlock(&open_lock);
    return sound;
}

static bool is_wave64(const struct input_file *file)
{
    return input_file_holds(file, 0, "riff", 4) && input_file_holds(file, 24, "wave", 4);
}

bool wav_recognise(const struct input_file *file)
{
    return input_file_holds(file, 0, "RIFF", 4) || input_file_holds(file, 0, "RIFX", 4) ||
           input_file_holds(file, 0, "RF64", 4) || is_wave64(file);
}

static bool check_reaches(const struct input_file *file, uint64_t start, uint64_t size,
                          struct error *error)
{
    return size <= file->size - start ||
           FAIL(error,
                "is truncated: its header announces %" PRIu64 " bytes and %" PRIu64
                " are there; copy or save it again",
                size, file->size - start);
}

/* A recorder that writes to a pipe cannot know the length, and leaves about 2 or 4 GiB there. */
static bool is_open_ended(uint32_t size)
{
    return size >= 0xFFFFFFF0 || (size >= 0x7FFFE000 && size <= 0x80000000);
}

/* libsndfile reads a truncated file as a shorter one, without a word. */
static bool check_is_whole(const struct input_file *file, struct error *error)
{
    if (is_wave64(file) || input_file_holds(file, 0, "RF64", 4)) {
        uint64_t size = 0;
        const bool is_rf64 = !is_wave64(file); /* Its size leaves out the first 8 bytes. */
        return input_file_read(file, is_rf64 ? 20 : 16, &size, sizeof size, error) &&
               check_reaches(file, is_rf64 ? 8 : 0, le64toh(size), error);
    }
    const bool is_big_endian = input_file_holds(file, 0, "RIFX", 4);
    struct {
        char tag[4];
        uint32_t size;
    } chunk;
    uint64_t at = 12;
    for (int i = 0; i < MAX_CHUNKS && at + sizeof chunk <= file->size; i++) {
        if (!input_file_read(file, at, &chunk, sizeof chunk, error)) {
            return false;
        }
        const uint32_t size = is_big_endian ? be32toh(chunk.size) : le32toh(chunk.size);
        at += sizeof chunk;
        if (memcmp(chunk.tag, "data", 4) == 0) {
            return is_open_ended(size) || check_reaches(file, at, size, error);
        }
        at += (uint64_t)size + size % 2;
    }
    return true;
}

static bool set_rails(int format, struct waveform *waveform, struct error *error)
{
    static const struct {
        int encoding;
        int bits;
    } PCM[] = {{SF_FORMAT_PCM_U8, 8},
               {SF_FORMAT_PCM_16, 16},
               {SF_FORMAT_PCM_24, 24},
               {SF_FORMAT_PCM_32, 32}};
    const int encoding = format & SF_FORMAT_SUBMASK;
    for (size_t i = 0; i < COUNT_OF(PCM); i++) {
        if (encoding == PCM[i].encoding) {
            /* 32-bit files mostly come from 24-bit converters, whose top code is lower. */
            waveform->ceiling = 1 - ldexpf(1, 1 - (PCM[i].bits < 24 ? PCM[i].bits : 24));
            waveform->floor = -1;
            return true;
        }
    }
    return encoding == SF_FORMAT_FLOAT || encoding == SF_FORMAT_DOUBLE ||
           FAIL(error, "is compressed, which distorts the light; record as PCM or floating point");
}

struct decoding {
    const struct input_file *file;
    size_t channel;
    struct waveform *waveform;
    size_t first_piece;
    atomic_bool failed;
};

static bool decode_frames(SNDFILE *sound, size_t channels, size_t channel, float *samples,
                          size_t count)
{
    if (channels == 1) {
        return sf_readf_float(sound, samples, (sf_count_t)count) == (sf_count_t)count;
    }
    float block[BLOCK_VALUES]; /* libsndfile allows 1024 channels at most. */
    const size_t block_frames = BLOCK_VALUES / channels;
    for (size_t done = 0; done < count; done += block_frames) {
        const size_t frames = count - done < block_frames ? count - done : block_frames;
        if (sf_readf_float(sound, block, (sf_count_t)frames) != (sf_count_t)frames) {
            return false;
        }
        for (size_t i = 0; i < frames; i++) {
            samples[done + i] = block[i * channels + channel];
        }
    }
    return true;
}

static void decode_piece(void *context, size_t index)
{
    struct decoding *decoding = context;
    const struct waveform *waveform = decoding->waveform;
    const size_t first = (decoding->first_piece + index) * PIECE_FRAMES;
    const size_t left = waveform->count - first;
    struct cursor cursor = {decoding->file, 0};
    SF_INFO info;
    struct error ignored;
    SNDFILE *sound = open_sound(&cursor, &info, &ignored);
    if (!sound || info.channels != (int)waveform->channels ||
        sf_seek(sound, (sf_count_t)first, SEEK_SET) < 0 ||
        !decode_frames(sound, waveform->channels, decoding->channel, waveform->samples + first,
                       left < PIECE_FRAMES ? left : PIECE_FRAMES)) {
        atomic_store(&decoding->failed, true);
    }
    if (sound) {
        sf_close(sound);
    }
}

static bool decode(struct decoding *decoding, const struct progress *progress, struct error *error)
{
    const size_t pieces = (decoding->waveform->count + PIECE_FRAMES - 1) / PIECE_FRAMES;
    for (size_t first = 0; first < pieces; first += PIECES_PER_STEP) {
        if (!progress_step(progress, "reading", (double)first / (double)pieces, error)) {
            return false;
        }
        decoding->first_piece = first;
        parallel_for(pieces - first < PIECES_PER_STEP ? pieces - first : PIECES_PER_STEP,
                     decode_piece, decoding);
        if (atomic_load(&decoding->failed)) {
            return FAIL(error, "its samples cannot all be read; was it changed meanwhile?");
        }
    }
    return true;
}

bool wav_read(const struct input_file *file, const struct waveform_file_options *options,
              struct waveform *waveform, struct error *error)
{
    struct cursor cursor = {file, 0};
    SF_INFO info;
    SNDFILE *sound = check_is_whole(file, error) ? open_sound(&cursor, &info, error) : NULL;
    if (!sound) {
        return false;
    }
    sf_close(sound);

    struct decoding decoding = {.file = file, .waveform = waveform};
    if (!waveform_choose_channel(options->channel, (size_t)info.channels, &decoding.channel,
                                 error) ||
        !waveform_create(waveform, (size_t)info.frames, info.samplerate, error)) {
        return false;
    }
    waveform->channels = (unsigned)info.channels;
    waveform->rate_source = "the WAV header";
    return set_rails(info.format, waveform, error) && decode(&decoding, options->progress, error) &&
           (isfinite(waveform->floor) || waveform_settle_over_range(waveform, error));
}

static bool write_samples(SNDFILE *sound, const struct waveform *waveform)
{
    short block[BLOCK_VALUES];
    for (size_t done = 0; done < waveform->count; done += BLOCK_VALUES) {
        const size_t left = waveform->count - done;
        const size_t count = left < BLOCK_VALUES ? left : BLOCK_VALUES;
        for (size_t i = 0; i < count; i++) {
            const long code = lrintf(waveform->samples[done + i] * FULL_SCALE_16);
            block[i] = (short)(code > SHRT_MAX ? SHRT_MAX : code < SHRT_MIN ? SHRT_MIN : code);
        }
        if (sf_write_short(sound, block, (sf_count_t)count) != (sf_count_t)count) {
            return false;
        }
    }
    return true;
}

bool wav_write(const char *path, const struct waveform *waveform, struct error *error)
{
    const double rate_hz = waveform->rate_hz;
    if (!(rate_hz >= 1 && rate_hz <= INT_MAX) || rate_hz != round(rate_hz)) {
        return FAIL(error, "%s: a WAV file cannot hold a sample rate of %g Hz", path, rate_hz);
    }
    SF_INFO info = {
        .samplerate = (int)rate_hz, .channels = 1, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_16};
    pthread_mutex_lock(&open_lock);
    SNDFILE *sound = sf_open(path, SFM_WRITE, &info);
    bool ok = sound || FAIL(error, "%s: %s", path, sf_strerror(NULL));
    pthread_mutex_unlock(&open_lock);
    if (!ok) {
        return false;
    }
    ok = write_samples(sound, waveform) || FAIL(error, "%s: %s", path, sf_strerror(sound));
    const bool closed = sf_close(sound) == 0;
    return ok && (closed || FAIL_ERRNO(error, path));
}

bool wav_stream_open(const char *path, double rate_hz, size_t channels, struct wav_stream *stream,
                     struct error *error)
{
    if (!(rate_hz >= 1 && rate_hz <= INT_MAX)) {
        return FAIL(error, "a WAV file cannot hold a sample rate of %g Hz", rate_hz);
    }
    SF_INFO info = {.samplerate = (int)lround(rate_hz),
                    .channels = (int)channels,
                    .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT};
    pthread_mutex_lock(&open_lock);
    *stream = (struct wav_stream){.sound = sf_open(path, SFM_WRITE, &info)};
    const bool ok = stream->sound || FAIL(error, "the file cannot be made: %s", sf_strerror(NULL));
    pthread_mutex_unlock(&open_lock);
    if (ok) {
        /* The peak chunk holds the time of day. */
        sf_command(stream->sound, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
        sf_command(stream->sound, SFC_SET_UPDATE_HEADER_AUTO, NULL, SF_TRUE);
    }
    return ok;
}

bool wav_stream_write(struct wav_stream *stream, const float *rows, size_t count,
                      struct error *error)
{
    errno = 0;
    const sf_count_t written = sf_writef_float(stream->sound, rows, (sf_count_t)count);
    stream->row_count += (uint64_t)written;
    return written == (sf_count_t)count || FAIL_ERRNO(error, "the samples cannot be written");
}

bool wav_stream_close(struct wav_stream *stream, struct error *error)
{
    sf_command(stream->sound, SFC_UPDATE_HEADER_NOW, NULL, 0);
    sf_write_sync(stream->sound);
    const bool is_closed = sf_close(stream->sound) == 0;
    stream->sound = NULL;
    return is_closed || FAIL_ERRNO(error, "the file cannot be closed");
}
