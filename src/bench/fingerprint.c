#include "bench/fingerprint.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/array.h"
#include "base/path.h"
#include "session/layout.h"

/* 64-bit FNV-1a. Fingerprints are stored, so another hash would analyse every folder again. */
#define FNV_OFFSET_BASIS UINT64_C(0xCBF29CE484222325)
#define FNV_PRIME UINT64_C(0x100000001B3)

/* Noise makes two photographs differ nearly everywhere, so samples tell them apart. */
#define PIECE_COUNT 256
#define PIECE_SIZE 4096

static uint64_t hash_byte(uint64_t hash, uint8_t byte)
{
    return (hash ^ byte) * FNV_PRIME;
}

static uint64_t hash_string(uint64_t hash, const char *string)
{
    for (; *string; string++) {
        hash = hash_byte(hash, (uint8_t)*string);
    }
    return hash_byte(hash, 0);
}

static uint64_t hash_number(uint64_t hash, uint64_t number)
{
    for (size_t i = 0; i < sizeof number; i++) {
        hash = hash_byte(hash, (uint8_t)(number >> i * CHAR_BIT));
    }
    return hash;
}

static bool lies_among_captures(const char *file)
{
    char entry[NAME_MAX + 1];
    snprintf(entry, sizeof entry, "%.*s", (int)strcspn(file, "/"), file);
    return layout_is_capture_entry(entry);
}

/* session.ini can give any file a use, so only what plainly is no capture is left out. */
static bool may_be_input(const char *file)
{
    static const char *const SCRATCH_EXTENSIONS[] = {"log",  "tmp", "temp",      "part",
                                                     "lock", "swp", "crdownload"};
    for (size_t i = 0; i < COUNT_OF(SCRATCH_EXTENSIONS); i++) {
        if (strcasecmp(path_extension(file), SCRATCH_EXTENSIONS[i]) == 0) {
            return lies_among_captures(file);
        }
    }
    return true;
}

/* The change time also shows mended permissions, and a copy that kept the size and date. */
static uint64_t hash_status(uint64_t hash, const char *folder, const char *file)
{
    struct path path;
    struct error error;
    struct stat status;
    if (!path_join(&path, folder, file, &error) || stat(path.string, &status) != 0) {
        return hash;
    }
    const int64_t facts[] = {status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec,
                             status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
    for (size_t i = 0; i < COUNT_OF(facts); i++) {
        hash = hash_number(hash, (uint64_t)facts[i]);
    }
    return hash;
}

uint64_t folder_fingerprint(const char *folder)
{
    uint64_t hash = FNV_OFFSET_BASIS;
    struct layout layout;
    struct error error;
    if (layout_scan(folder, &layout, &error)) {
        for (size_t i = 0; i < layout.files.count; i++) {
            const char *file = layout.files.items[i];
            hash = hash_string(hash, file);
            hash = may_be_input(file) ? hash_status(hash, folder, file) : hash;
        }
    } else {
        hash = hash_string(hash, error.message);
    }
    layout_free(&layout);
    return hash;
}

static uint64_t hash_pieces(int file, off_t size)
{
    uint64_t hash = hash_number(FNV_OFFSET_BASIS, (uint64_t)size);
    const off_t stride = size / PIECE_COUNT > PIECE_SIZE ? size / PIECE_COUNT : PIECE_SIZE;
    for (off_t at = 0; at < size; at += stride) {
        uint8_t piece[PIECE_SIZE];
        const ssize_t count = pread(file, piece, sizeof piece, at);
        for (ssize_t i = 0; i < count; i++) {
            hash = hash_byte(hash, piece[i]);
        }
    }
    return hash;
}

uint64_t photograph_fingerprint(const char *folder, const char *file)
{
    struct path path;
    struct error error;
    /* Opening a pipe of that name would otherwise wait for a writer. */
    const int opened = path_join(&path, folder, file, &error)
                           ? open(path.string, O_RDONLY | O_NONBLOCK | O_CLOEXEC)
                           : -1;
    if (opened < 0) {
        return FNV_OFFSET_BASIS;
    }
    struct stat status;
    const uint64_t hash = hash_pieces(opened, fstat(opened, &status) == 0 ? status.st_size : 0);
    close(opened);
    return hash;
}

uint64_t status_fingerprint(const char *path)
{
    return hash_status(FNV_OFFSET_BASIS, "", path);
}

uint64_t fingerprint_with_limits(uint64_t fingerprint, const struct limits *limits)
{
    for (size_t i = 0; i < limits->count; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &limits->items[i].value, sizeof bits);
        fingerprint = hash_number(hash_string(fingerprint, limits->items[i].key), bits);
    }
    return fingerprint;
}

uint64_t fingerprint_with_text(uint64_t fingerprint, const char *text)
{
    return hash_string(fingerprint, text);
}

uint64_t fingerprint_with_file(uint64_t fingerprint, const char *folder, const char *file)
{
    return hash_status(hash_string(fingerprint, file), folder, file);
}
