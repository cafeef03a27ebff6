#include "cli/commands.h"
#include "cli/live.h"
#include "report/acquire_report.h"

static int describe(const char *uri, bool as_json)
{
    struct device_description description;
    struct error error;
    if (!acquire_describe(uri, live_progress(), &description, &error)) {
        return output_error(&error);
    }
    if (as_json) {
        return output_json(device_description_to_json(&description), VERDICT_NONE);
    }
    device_description_to_text(&description, output_draft());
    return output_text(output_draft(), VERDICT_NONE);
}

static int run(const struct arguments *arguments)
{
    const bool as_json = flag_is_given(arguments, "json");
    if (arguments->input_count > 0) {
        return describe(arguments->inputs[0], as_json);
    }
    if (as_json) {
        return output_json(devices_to_json(), VERDICT_NONE);
    }
    devices_to_text(output_draft());
    return output_text(output_draft(), VERDICT_NONE);
}

const struct command DEVICES_COMMAND = {
    .name = "devices",
    .summary = "list the instrument drivers, or ask one instrument what it is",
    .inputs = "[URI]",
    .min_inputs = 0,
    .max_inputs = 1,
    .description = "Lists every driver, what it was tested against, and the instruments that the "
                   "system already knows of. No port or network is probed. With a URI, it opens "
                   "that instrument and says what it is.",
    .flags = (const struct flag[]){JSON_FLAG, {0}},
    .examples =
        (const char *const[]){
            "nitbench devices",
            "nitbench devices klein:/dev/ttyUSB0",
            "nitbench devices virtual-sensor:good-ips --json",
            NULL,
        },
    .run = run,
};
