#include "acquire/capture_name.h"

#include <ctype.h>
#include <string.h>

#include "acquire/capture.h"
#include "base/array.h"
#include "base/span.h"

/* The first that fits counts. Each duration is the test's, and time to start the pattern. */
static const struct {
    const char *start;
    struct capture_name name;
} NAMES[] = {
    {"flicker/", {MEDIUM_WAVEFORM, "flicker", .duration_s = 21}},
    {"vrr/hdr-2", {MEDIUM_STILL, "vrr", .duration_s = 0}},
    {"vrr/", {MEDIUM_WAVEFORM, "vrr", .duration_s = 10}},
    {"g2g/loop", {MEDIUM_WAVEFORM, "g2g", .duration_s = 390, .brightens_later = true}},
    {"g2g/", {MEDIUM_WAVEFORM, "g2g", .duration_s = 20, .brightens_later = true}},
    {"framedrop/", {MEDIUM_STILL, "framedrop", .duration_s = 0}},
    {"jitter/", {MEDIUM_STILL, "jitter", .duration_s = 0}},
    {"cmr/", {MEDIUM_VIDEO, "cmr", .duration_s = 0}},
    {"hdr/", {MEDIUM_WAVEFORM, "hdr", .duration_s = 60, .brightens_later = true}},
};

static bool copy_part(struct span part, char copy[CAPTURE_PART_SIZE], struct error *error)
{
    bool is_plain =
        part.size > 0 && part.size < CAPTURE_PART_SIZE && isalnum((unsigned char)part.start[0]);
    for (size_t i = 0; i < part.size; i++) {
        is_plain &= isalnum((unsigned char)part.start[i]) || strchr("._-", part.start[i]);
    }
    span_copy(part, copy, CAPTURE_PART_SIZE);
    return is_plain || FAIL(error,
                            "'%.*s' cannot be part of a capture's name: use up to %d letters, "
                            "digits, '.', '_' and '-', starting with a letter or a digit",
                            SPAN_QUOTED(part), CAPTURE_PART_SIZE - 1);
}

static bool parse_rest(const char *rest, struct capture_name *name, struct error *error)
{
    const bool is_hdr = strcmp(name->test, "hdr") == 0;
    const char *slash = strchr(rest, '/');
    if (is_hdr && slash) {
        name->medium = MEDIUM_READINGS;
        return copy_part(span_between(rest, slash), name->stem, error) &&
               copy_part(span_of(slash + 1), name->item, error);
    }
    if (is_hdr && strcmp(rest, "rise") != 0) {
        return FAIL(error, "name the recording hdr/rise, and a reading by its test and item, as in "
                           "hdr/corner/white");
    }
    if (span_is_one_of(span_of(path_extension(rest)), "wav|csv|jpg|jpeg|mraw|cih")) {
        return FAIL(error, "leave the extension off '%s': the instrument decides it", rest);
    }
    return copy_part(span_of(rest), name->stem, error);
}

bool capture_name_parse(const char *text, struct capture_name *name, struct error *error)
{
    if (!text || strcmp(text, CAPTURE_DARK) == 0) {
        *name = (struct capture_name){.medium = text ? MEDIUM_DARK : MEDIUM_READINGS, .test = ""};
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        if (strncmp(text, NAMES[i].start, strlen(NAMES[i].start)) == 0) {
            *name = NAMES[i].name;
            return parse_rest(text + strlen(name->test) + 1, name, error);
        }
    }
    return FAIL(error,
                "'%s' is no capture's name. One is " CAPTURE_DARK ", or starts with flicker/, "
                "vrr/, g2g/, framedrop/, jitter/, cmr/ or hdr/, as flicker/zigzag-center does",
                text);
}
