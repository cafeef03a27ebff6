#include "acquire/scpi/models.h"

#include <fnmatch.h>
#include <inttypes.h>
#include <string.h>

#include "base/span.h"

/* In an order that never puts the start after the stop, which it may refuse. */
static bool choose_rigol_points(struct scpi_link *link, uint64_t first, size_t count,
                                struct error *error)
{
    return scpi_set(link, error, ":WAV:STAR 1") &&
           scpi_set(link, error, ":WAV:STOP %" PRIu64, first + count) &&
           scpi_set(link, error, ":WAV:STAR %" PRIu64, first + 1);
}

/* The whole memory is chosen first, lest the preamble count only the last page fetched. */
static bool describe_rigol(struct scpi_link *link, enum scope_coding coding,
                           struct scope_record *record, struct error *error)
{
    struct scpi_reply preamble;
    double depth = 0;
    return scpi_set(link, error, ":WAV:MODE RAW") &&
           scpi_set(link, error, ":WAV:FORM %s", coding == SCOPE_BYTES ? "BYTE" : "WORD") &&
           scpi_ask_count(link, ":ACQ:MDEP?", &depth, error) &&
           (depth < 1 || depth > SCOPE_MAX_POINTS ||
            choose_rigol_points(link, 0, (size_t)depth, error)) &&
           scpi_ask(link, ":WAV:PRE?", &preamble, error) &&
           scope_record_of_rigol(preamble.text, coding, record, error);
}

static bool describe_siglent(struct scpi_link *link, enum scope_coding coding,
                             struct scope_record *record, struct error *error)
{
    (void)coding;
    uint8_t descriptor[2 * SIGLENT_DESCRIPTOR_SIZE];
    size_t size = 0;
    double points = 0;
    return scpi_set(link, error, ":WAV:WIDT WORD") && scpi_set(link, error, ":WAV:INT 1") &&
           scpi_ask_count(link, ":ACQ:POIN?", &points, error) &&
           scpi_ask_block(link, ":WAV:PRE?", descriptor, sizeof descriptor, &size, error) &&
           scope_record_of_siglent(descriptor, size, points, record, error);
}

static bool choose_siglent_points(struct scpi_link *link, uint64_t first, size_t count,
                                  struct error *error)
{
    return scpi_set(link, error, ":WAV:STAR %" PRIu64, first) &&
           scpi_set(link, error, ":WAV:POIN %zu", count);
}

static const struct scope_make RIGOL = {
    .channel_switch = ":DISP",
    .source_prefix = "CHAN",
    .running = (const char *const[]){":TIM:MODE MAIN", ":TRIG:SWE NORM", ":RUN", NULL},
    .single = ":SING",
    .armed_status = "WAIT",
    .force = ":TFOR",
    .describe = describe_rigol,
    .choose_points = choose_rigol_points,
};

static const struct scope_make SIGLENT = {
    .channel_switch = ":SWIT",
    .source_prefix = "C",
    .running = (const char *const[]){":ACQ:MODE YT", ":TRIG:MODE NORM", ":TRIG:RUN", NULL},
    .single = ":TRIG:MODE SINGLE",
    .armed_status = "Ready",
    .force = ":TRIG:MODE FTRIG",
    .names_depths = true,
    .describe = describe_siglent,
    .choose_points = choose_siglent_points,
};

static const unsigned DS1000Z_DEPTHS[] = {30000,   60000,   120000,  300000,   600000,
                                          1200000, 3000000, 6000000, 12000000, 0};
static const unsigned DECADE_DEPTHS[] = {10000, 100000, 1000000, 10000000, 0};
static const unsigned SDS2000_DEPTHS[] = {10000,   20000,    100000,   200000, 1000000,
                                          2000000, 10000000, 20000000, 0};
static const unsigned SDS5000_DEPTHS[] = {12500,   25000,    125000,   250000, 1250000,
                                          2500000, 12500000, 25000000, 0};

/* Others are refused: older Rigols and Siglents, and the SDS6000, scale their codes otherwise. */
static const struct scope_family FAMILIES[] = {
    {"RIGOL*,DS1???Z*", &RIGOL, 12, SCOPE_BYTES, "HRES", DS1000Z_DEPTHS},
    {"RIGOL*,MSO1???Z*", &RIGOL, 12, SCOPE_BYTES, "HRES", DS1000Z_DEPTHS},
    {"RIGOL*,MSO5*", &RIGOL, 10, SCOPE_BYTES, "HRES", DECADE_DEPTHS},
    {"RIGOL*,DHO*", &RIGOL, 10, SCOPE_WORDS, "NORM", DECADE_DEPTHS},
    {"SIGLENT*,SDS2???X?Plus", &SIGLENT, 10, SCOPE_SIGNED_WORDS, "NORM", SDS2000_DEPTHS},
    {"SIGLENT*,SDS[128]*X?HD", &SIGLENT, 10, SCOPE_SIGNED_WORDS, "NORM", SDS2000_DEPTHS},
    {"SIGLENT*,SDS5???X", &SIGLENT, 10, SCOPE_SIGNED_WORDS, "NORM", SDS5000_DEPTHS},
};

/* Both makers end the number of a model with its channels, as in DS1054Z. */
static unsigned channels_of(const char *model)
{
    const char *number = model + strcspn(model, "0123456789");
    const size_t digits = strspn(number, "0123456789");
    return digits > 0 && number[digits - 1] == '2' ? 2 : SCOPE_MAX_CHANNELS;
}

/* A reply of another form is not quoted: it may be some other service's, and not for whoever gave
 * the address to read. */
bool scope_model_of(const char *reply, struct scope_model *model, struct error *error)
{
    struct span fields[4];
    for (size_t i = 0; i < 4; i++) {
        const size_t size = strcspn(reply, ",");
        if (i < 3 && !reply[size]) {
            return FAIL(error, "what answers there is not a SCPI instrument; check the port");
        }
        fields[i] = span_trim((struct span){reply, size});
        reply += size + 1;
    }
    *model = (struct scope_model){0};
    struct identity *identity = &model->identity;
    char name[128];
    text_format(name, sizeof name, "%.*s,%.*s", SPAN_QUOTED(fields[0]), SPAN_QUOTED(fields[1]));
    span_copy(fields[1], identity->model, sizeof identity->model);
    span_copy(fields[2], identity->serial, sizeof identity->serial);
    span_copy(fields[3], identity->firmware, sizeof identity->firmware);
    model->channels = channels_of(identity->model);
    for (size_t i = 0; i < sizeof FAMILIES / sizeof *FAMILIES; i++) {
        if (fnmatch(FAMILIES[i].pattern, name, FNM_CASEFOLD) == 0) {
            model->family = &FAMILIES[i];
            return true;
        }
    }
    return FAIL(error,
                "'%s' is not a Rigol DS1000Z, MSO5000 or DHO, nor a Siglent SDS2000X Plus, "
                "SDS5000X or SDS800X, 1000X or 2000X HD; save its waveform as a file instead",
                name);
}
