#include "cli/commands.h"
#include "cli/output.h"
#include "cli/waveform_flags.h"
#include "report/g2g_report.h"
#include "session/g2g_input.h"

static bool measure(const struct arguments *arguments, struct g2g_result *result,
                    struct findings *findings, struct error *error)
{
    struct waveform_flags flags;
    unsigned revision = CTS_DEFAULT;
    if (!waveform_flags_parse(arguments, &flags, error) ||
        !flag_choice(arguments, "cts", &revision, error)) {
        return false;
    }
    const struct g2g_options options = {
        .revision = revision,
        .high_luminance = flag_is_given(arguments, "high-luminance"),
        .dark = flags.dark,
        .progress = flags.file.progress,
    };
    return g2g_measure_path(arguments->inputs[0], &flags.file, &options, result, NULL, findings,
                            error);
}

static int run(const struct arguments *arguments)
{
    struct g2g_result result = {0};
    struct findings findings = {0};
    struct error error;
    int status;
    if (!measure(arguments, &result, &findings, &error)) {
        status = output_error(&error);
    } else if (flag_is_given(arguments, "json")) {
        status = output_json(g2g_to_json(&result, &findings), result.verdict);
    } else {
        struct text out = {0};
        g2g_to_text(&result, &findings, &out);
        status = output_text(&out, result.verdict);
    }
    g2g_result_free(&result);
    findings_free(&findings);
    return status;
}

static const struct flag FLAGS[] = {
    {"cts", CTS_CHOICES, "the revision: 1.0 has five levels, and 1.1, the default, has nine"},
    {"high-luminance", NULL, "white was set to 185 cd/m², as for a panel of 1000 cd/m² or more"},
    WAVEFORM_FLAGS,
    JSON_FLAG,
    {0},
};

static const char *const EXAMPLES[] = {
    "nitbench g2g loop.wav",
    "nitbench g2g pairs/ --cts 1.0 --json",
    "nitbench g2g daq.csv --channel 2 --high-luminance",
    "nitbench g2g 001-RAW-OSRTT.csv",
    NULL,
};

const struct command G2G_COMMAND = {
    .name = "g2g",
    .summary = "measure gray-to-gray response times and overshoot",
    .inputs = "FILE|DIR",
    .min_inputs = 1,
    .max_inputs = 1,
    .description =
        "Measures the 10 to 90 % time and the overshoot of each gray-to-gray transition, "
        "and judges them against the Adaptive-Sync Display CTS. It takes a photosensor's "
        "recording of at least ten loops of the test tool, a folder of recordings of "
        "pairs that are named as in 63-191.wav, or OSRTT raw files.",
    .flags = FLAGS,
    .examples = EXAMPLES,
    .run = run,
};
