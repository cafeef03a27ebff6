#include "cli/commands.h"
#include "cli/output.h"
#include "report/edid_report.h"
#include "session/edid_input.h"

static int run(const struct arguments *arguments)
{
    struct edid edid;
    struct findings findings = {0};
    struct error error;
    const int status = edid_read(arguments->inputs[0], &edid, &findings, &error)
                           ? OUTPUT_RESULT(arguments, edid, &edid, &findings)
                           : output_error(&error);
    findings_free(&findings);
    return status;
}

const struct command EDID_COMMAND = {
    .name = "edid",
    .summary = "show the refresh range and luminance that a display claims",
    .inputs = "FILE|CONNECTOR",
    .min_inputs = 1,
    .max_inputs = 1,
    .description =
        "Reads an EDID with its CTA-861 and DisplayID extensions, and gives the range, the "
        "frame-duration tolerances and the peak luminance to test at. It says where they came "
        "from, and which sources disagree. The input is a binary file, text with a hex dump in "
        "it, or a connector under " EDID_CONNECTOR_ROOT ".",
    .flags = (const struct flag[]){JSON_FLAG, {0}},
    .examples =
        (const char *const[]){
            "nitbench edid edid.bin",
            "nitbench edid DP-1",
            "nitbench edid xrandr-verbose.txt --json",
            NULL,
        },
    .run = run,
};
