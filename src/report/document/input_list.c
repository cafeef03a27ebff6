#include "report/document/input_list.h"

#include "base/text.h"

#include <ctype.h>
#include <nettle/base16.h>
#include <nettle/sha2.h>
#include <string.h>

/* More files than the 22 photographs of a certification, which a camera may have numbered. */
#define LEAST_SEQUENCE 25

static const char *name_at(const json_t *files, size_t index)
{
    const json_t *file = json_array_get(files, index);
    return json_is_string(file) ? json_string_value(file) : json_string_at(file, "file");
}

/* What stands before and after the last number in a file's own name. */
struct numbered {
    size_t stem_length;
    const char *ending; /* NULL if it holds no number. */
};

static struct numbered numbered_of(const char *name)
{
    const char *end = name + strlen(name);
    while (end > name && end[-1] != '/' && !isdigit((unsigned char)end[-1])) {
        end--;
    }
    const char *start = end;
    while (start > name && isdigit((unsigned char)start[-1])) {
        start--;
    }
    return (struct numbered){(size_t)(start - name), start < end ? end : NULL};
}

/* How many files from `first` on make one entry: a long numbered sequence, or else one. */
static size_t entry_length(const json_t *files, size_t first)
{
    const char *name = name_at(files, first);
    const struct numbered own = numbered_of(name);
    size_t count = 1;
    for (; own.ending != NULL && first + count < json_array_size(files); count++) {
        const char *other_name = name_at(files, first + count);
        const struct numbered other = numbered_of(other_name);
        if (other.ending == NULL || other.stem_length != own.stem_length ||
            strncmp(name, other_name, own.stem_length) != 0 ||
            strcmp(own.ending, other.ending) != 0) {
            break;
        }
    }
    return count >= LEAST_SEQUENCE ? count : 1;
}

static void add_name(struct document *document, const json_t *files, size_t first, size_t count)
{
    const char *last = name_at(files, first + count - 1);
    const char *slash = strrchr(last, '/');
    if (count == 1) {
        cell_text(document, last);
    } else {
        document_cell(document, TONE_PLAIN, "%s\nto %s (%zu files)", name_at(files, first),
                      slash != NULL ? slash + 1 : last, count);
    }
}

static void hash_text(struct sha256_ctx *hash, const char *text)
{
    sha256_update(hash, strlen(text), (const uint8_t *)text);
}

/* A sequence's digest is that of what `sha256sum` prints for its files. */
static void add_input(struct document *document, const json_t *inputs, size_t first, size_t count)
{
    struct sha256_ctx hash;
    sha256_init(&hash);
    double bytes = 0;
    for (size_t i = first; i < first + count; i++) {
        bytes += json_number_at(json_array_get(inputs, i), "bytes");
        hash_text(&hash, json_string_at(json_array_get(inputs, i), "sha256"));
        hash_text(&hash, "  ");
        hash_text(&hash, name_at(inputs, i));
        hash_text(&hash, "\n");
    }
    uint8_t digest[SHA256_DIGEST_SIZE];
    char digits[2 * SHA256_DIGEST_SIZE + 1] = "";
    sha256_digest(&hash, sizeof digest, digest);
    base16_encode_update(digits, sizeof digest, digest);

    add_name(document, inputs, first, count);
    if (isnan(bytes)) {
        cell_text(document, "");
        document_cell(document, TONE_CAUTION, "Could not be read");
        return;
    }
    document_cell(document, TONE_PLAIN, "%.0f", bytes);
    document_cell(document, TONE_DIGEST, "%s",
                  count > 1 ? digits : json_string_at(json_array_get(inputs, first), "sha256"));
}

static void add_inputs(struct document *document, const json_t *inputs)
{
    static const struct column COLUMNS[] = {
        {"File", 34, ALIGN_LEFT}, {"Bytes", 12, ALIGN_RIGHT}, {"SHA-256", 54, ALIGN_LEFT}};
    document_subheading(document, "Input files");
    if (json_array_size(inputs) == 0) {
        document_paragraph(document, TONE_PLAIN, "None.");
    }
    BEGIN_TABLE(document, COLUMNS);
    bool has_sequence = false;
    for (size_t i = 0, count = 0; i < json_array_size(inputs); i += count) {
        count = entry_length(inputs, i);
        has_sequence |= count > 1;
        add_input(document, inputs, i, count);
    }
    if (has_sequence) {
        document_paragraph(document, TONE_MUTED,
                           "A sequence of files has one digest: that of “sha256sum FILES | "
                           "sha256sum”, run in the capture folder with the names in byte order. "
                           "Each file's own digest is in result.json.");
    }
}

void input_list_add(struct document *document, const json_t *session)
{
    static const struct column COLUMNS[] = {{"File", 100, ALIGN_LEFT}};
    const json_t *unused = json_object_get(session, "unused_files");
    add_inputs(document, json_object_get(session, "inputs"));
    document_subheading(document, "Files not used");
    if (json_array_size(unused) == 0) {
        document_paragraph(document, TONE_PLAIN, "None.");
    }
    BEGIN_TABLE(document, COLUMNS);
    for (size_t i = 0, count = 0; i < json_array_size(unused); i += count) {
        count = entry_length(unused, i);
        add_name(document, unused, i, count);
    }
}
