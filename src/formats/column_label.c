#include "formats/column_label.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "base/array.h"

static const char TIME_WORDS[] = "time|times|timestamp|t|elapsed|zeit|temps|tiempo|tempo|tijd|tid|"
                                 "czas|aika|zaman|čas|Čas|время|Время|时间|時間|시간";
static const char INDEX_WORDS[] = "sample|samples|index|idx|sequence|point|points|row|n|no|nr|i|#";
static const char LEVEL_UNITS[] = "v|mv|uv|µv|μv|volt|volts|v dc|ma|ua|µa|lx|lux|nit|nits|cd/m2|"
                                  "cd/m²|counts";

static double seconds_in_word(struct span word)
{
    static const struct {
        const char *words;
        double seconds;
    } UNITS[] = {
        {"s|sec|secs|second|seconds|sek|sekunde|sekunden|seconde|secondes|segundos|с|秒", 1},
        {"ms|msec|msecs|millis|millisecond|milliseconds|millisekunden|мс|毫秒|ミリ秒", 1e-3},
        {"us|µs|μs|usec|µsec|μsec|micros|microsecond|microseconds|mikrosekunden|мкс|微秒", 1e-6},
        {"ns|nsec|nanos|nanosecond|nanoseconds|нс", 1e-9},
        {"ps|picosecond|picoseconds", 1e-12},
        {"min|minute|minutes", 60},
        /* What the Cyrillic, Greek, DOS, Japanese and Chinese code pages' spellings become when
         * they are read as the Western one. */
        {"ñ", 1},
        {"ìñ", 1e-3},
        {"ìêñ|ìs|æs|ƒÊs|¦Ìs", 1e-6},
        {"íñ", 1e-9},
    };
    for (size_t i = 0; i < COUNT_OF(UNITS); i++) {
        if (span_is_one_of(word, UNITS[i].words)) {
            return UNITS[i].seconds;
        }
    }
    return NAN;
}

/* '?' counts, since it is what a lost 'µ' turns into. */
static bool is_in_word(char byte)
{
    return isalpha((unsigned char)byte) || (unsigned char)byte >= 0x80 || byte == '?';
}

/* Parts "time_ms" and "TimeMs" alike, but not "mS". Empty when no word is left. */
static struct span take_word(struct span *text)
{
    const char *end = span_end(*text);
    const char *start = text->start;
    while (start < end && !is_in_word(*start)) {
        start++;
    }
    const char *at = start;
    while (at < end && is_in_word(*at) &&
           !(at - start > 2 && isupper((unsigned char)*at) && islower((unsigned char)at[-1]))) {
        at++;
    }
    *text = span_between(at, end);
    return span_between(start, at);
}

double unit_seconds(struct span unit)
{
    /* "s since trigger" is seconds; "10 us" and "1/60 s" are not what their words say. */
    return span_find_any(unit, "0123456789/") ? NAN : seconds_in_word(take_word(&unit));
}

double unit_hertz(struct span unit)
{
    const double scale = span_take(&unit, "k") || span_take(&unit, "K") ? 1e3
                         : span_take(&unit, "M")                        ? 1e6
                         : span_take(&unit, "G")                        ? 1e9
                                                                        : 1;
    return span_is_one_of(unit, "hz|s/s|sa/s|sps|samples/s|samples/sec|1/s") ? scale : NAN;
}

static bool split_at_brackets(struct span text, struct column_label *label)
{
    static const char *const BRACKETS[][2] = {{"(", ")"}, {"[", "]"}, {"（", "）"}, {"［", "］"}};
    for (size_t i = 0; i < COUNT_OF(BRACKETS); i++) {
        const char *open = memmem(text.start, text.size, BRACKETS[i][0], strlen(BRACKETS[i][0]));
        const char *inside = open ? open + strlen(BRACKETS[i][0]) : span_end(text);
        const char *close = memmem(inside, (size_t)(span_end(text) - inside), BRACKETS[i][1],
                                   strlen(BRACKETS[i][1]));
        if (open && close) {
            label->name = span_trim(span_between(text.start, open));
            label->unit = span_trim(span_between(inside, close));
            return true;
        }
    }
    return false;
}

static bool is_unit(struct span text)
{
    return !isnan(seconds_in_word(text)) || span_is_one_of(text, LEVEL_UNITS);
}

static void read_words(struct column_label *label)
{
    struct span rest = label->name;
    struct span last = SPAN_EMPTY;
    for (struct span word = take_word(&rest); word.size > 0; word = take_word(&rest)) {
        label->names_time |= span_is_one_of(word, TIME_WORDS);
        label->names_signal |= span_is_one_of(word, "ch|channel|kanal|canal|ai|light|voltage");
        label->names_index |= span_is_one_of(word, INDEX_WORDS);
        last = word;
    }
    if (label->unit.size == 0 && is_unit(last) && !span_find_any(label->name, "0123456789")) {
        label->unit = last;
    }
}

struct column_label column_label_read(struct span text)
{
    struct column_label label = {.name = text, .unit = SPAN_EMPTY};
    if (text.size > 1 && (span_take(&text, "#") || span_take(&text, "%"))) {
        label.name = text = span_trim(text); /* As numpy and MATLAB write a heading. */
    }
    if (!split_at_brackets(text, &label) && is_unit(text)) {
        label = (struct column_label){.name = SPAN_EMPTY, .unit = text};
    }
    read_words(&label);
    label.names_index |= span_is(text, "#") || span_is_one_of(label.unit, "sample|samples");
    label.names_signal |= span_is_one_of(label.unit, LEVEL_UNITS);
    return label;
}
