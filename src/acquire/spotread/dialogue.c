#include "acquire/spotread/dialogue.h"

#include <ctype.h>
#include <string.h>

#include "base/number.h"

#define RESULT_LABEL "Result is XYZ:"

/* A prompt has no line end of its own, so it is known by its last words. */
static const struct {
    const char *ending;
    enum spotread_prompt prompt;
} PROMPTS[] = {
    {"to take a reading:", SPOTREAD_READY},
    {"or hit Esc or Q to abort:", SPOTREAD_CALIBRATION},
    {"or S to skip:", SPOTREAD_CALIBRATION},
    {"any other key to retry:", SPOTREAD_RETRY},
    {"to retry, or Esc or Q to abort:", SPOTREAD_RETRY},
};

static const char *end_of_words(const char *start, const char *end)
{
    while (end > start && isspace((unsigned char)end[-1])) {
        end--;
    }
    return end;
}

enum spotread_prompt spotread_prompt_of(const char *said)
{
    const char *end = end_of_words(said, said + strlen(said));
    for (size_t i = 0; i < sizeof PROMPTS / sizeof *PROMPTS; i++) {
        const size_t size = strlen(PROMPTS[i].ending);
        if ((size_t)(end - said) >= size && memcmp(end - size, PROMPTS[i].ending, size) == 0) {
            return PROMPTS[i].prompt;
        }
    }
    return SPOTREAD_NO_PROMPT;
}

bool spotread_asks_for_dark(const char *said)
{
    return strstr(said, " cap ") || strstr(said, " dark ");
}

bool spotread_parse_color(const char *said, struct xyz *color, struct error *error)
{
    const char *at = strstr(said, RESULT_LABEL);
    bool is_sound = at && !strstr(at + 1, RESULT_LABEL);
    double values[3] = {0};
    at = is_sound ? at + strlen(RESULT_LABEL) : said;
    for (size_t i = 0; is_sound && i < 3; i++) {
        at += strspn(at, " ");
        const struct span word = {at, strcspn(at, " ,\n")};
        is_sound = number_parse(word, DECIMAL_POINT, &values[i]) == NUMBER_VALID;
        at = span_end(word);
    }
    if (!is_sound || *at != ',') {
        return FAIL(error, "spotread's reading is garbled: '%s'", spotread_quote(said).text);
    }
    *color = (struct xyz){values[0], values[1], values[2]};
    return true;
}

static void copy_field(const char *said, const char *label, char *field, size_t size)
{
    const char *line = strcasestr(said, label);
    if (line) {
        const char *value = line + strlen(label);
        span_copy(span_trim((struct span){value, strcspn(value, "\r\n")}), field, size);
    }
}

/* The labels differ from meter to meter. */
struct identity spotread_parse_identity(const char *said)
{
    struct identity identity = {0};
    copy_field(said, "Instrument Type:", identity.model, sizeof identity.model);
    copy_field(said, "Product Name:", identity.model, sizeof identity.model);
    copy_field(said, "Serial Number:", identity.serial, sizeof identity.serial);
    copy_field(said, "Firmware Version:", identity.firmware, sizeof identity.firmware);
    return identity;
}

struct spotread_quote spotread_quote(const char *said)
{
    struct spotread_quote quote = {0};
    const char *end = end_of_words(said, said + strlen(said));
    const char *last_line = memrchr(said, '\n', (size_t)(end - said));
    if (last_line && spotread_prompt_of(said) != SPOTREAD_NO_PROMPT) {
        end = end_of_words(said, last_line);
    }
    const size_t room = sizeof quote.text - 1;
    size_t length = 0;
    for (const char *at = (size_t)(end - said) > room ? end - room : said; at < end; at++) {
        if (*at != ' ' && !iscntrl((unsigned char)*at)) {
            quote.text[length++] = *at;
        } else if (length > 0 && quote.text[length - 1] != ' ') {
            quote.text[length++] = ' ';
        }
    }
    utf8_repair(quote.text);
    return quote;
}
