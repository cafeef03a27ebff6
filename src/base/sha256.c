#include "base/sha256.h"

#include <nettle/base16.h>
#include <nettle/sha2.h>

#include "base/input_file.h"

#define BLOCK_BYTES 65536

static bool hash_blocks(const struct input_file *file, const struct progress *progress,
                        struct sha256_ctx *hash, struct error *error)
{
    uint8_t block[BLOCK_BYTES];
    for (uint64_t at = 0; at < file->size; at += sizeof block) {
        const size_t size =
            file->size - at < sizeof block ? (size_t)(file->size - at) : sizeof block;
        if (progress_is_cancelled(progress)) {
            return FAIL(error, "cancelled");
        }
        if (!input_file_read(file, at, block, size, error)) {
            return false;
        }
        sha256_update(hash, size, block);
    }
    return true;
}

bool sha256_of_file(const char *path, const struct progress *progress, struct file_digest *digest,
                    struct error *error)
{
    *digest = (struct file_digest){0};
    struct input_file file;
    if (!input_file_open(path, &file, error)) {
        return false;
    }
    struct sha256_ctx hash;
    sha256_init(&hash);
    const bool done = hash_blocks(&file, progress, &hash, error);
    if (done) {
        uint8_t bytes[SHA256_DIGEST_SIZE];
        sha256_digest(&hash, sizeof bytes, bytes);
        base16_encode_update(digest->sha256, sizeof bytes, bytes);
        digest->bytes = file.size;
    }
    input_file_close(&file);
    return done;
}
