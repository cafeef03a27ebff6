#include <string.h>

#include "base/frames.h"
#include "cli/commands.h"
#include "cli/live.h"
#include "cli/profile_flag.h"

#define LEAST 1e-9
#define GREATEST 1e9

static bool parse(const struct arguments *arguments, struct capture_request *request,
                  struct error *error)
{
    *request = (struct capture_request){.uri = arguments->inputs[0],
                                        .folder = arguments->inputs[1],
                                        .name = arguments->inputs[2],
                                        .profile = flag_text(arguments, "profile", NULL)};
    return flag_number(arguments, "duration", LEAST, GREATEST, &request->duration_s, error) &&
           flag_number(arguments, "rate", 1, GREATEST, &request->rate_hz, error) &&
           flag_number(arguments, "range", LEAST, GREATEST, &request->range, error) &&
           flag_count(arguments, "channel", SENSOR_MAX_CHANNELS, &request->channel, error) &&
           flag_count(arguments, "channels", SENSOR_MAX_CHANNELS, &request->channel_count, error) &&
           flag_count(arguments, "frames", FRAMES_MAX_COUNT, &request->frames, error) &&
           flag_number(arguments, "exposure", LEAST, GREATEST, &request->exposure_s, error);
}

static int run(const struct arguments *arguments)
{
    struct capture_request request;
    struct error error;
    const bool is_ready = parse(arguments, &request, &error) && acquire_check(&request, &error) &&
                          (strcmp(request.name, CAPTURE_DARK) != 0 ||
                           live_prompt("Cover the sensor so that no light reaches it", &error));
    return is_ready ? live_run(arguments, &request) : output_error(&error);
}

const struct command CAPTURE_COMMAND = {
    .name = "capture",
    .summary = "record from a live instrument into a capture folder",
    .inputs = "URI FOLDER NAME",
    .min_inputs = 3,
    .max_inputs = 3,
    .description =
        "Streams a waveform, a high-speed recording or a photograph to FOLDER/NAME, with a record "
        "of the instrument and its settings beside it. NAME is as in a capture folder, without "
        "the extension. The name `dark` measures the covered sensor, for the captures that "
        "follow. An earlier take moves to FOLDER/earlier, and an interrupted one is kept and "
        "marked.",
    .flags =
        (const struct flag[]){
            {"duration", "SECONDS", "of a waveform; the default suits the name"},
            {"rate", "HZ", "samples or frames per second; the default is the instrument's"},
            {"range", "LEVEL", "the full scale, in the sensor's unit; the default is automatic"},
            {"channel", "N", "the sensor's channel, from 1"},
            {"channels", "N", "record this many channels, from --channel up"},
            {"frames", "N", "of a high-speed recording; 340 by default"},
            {"exposure", "SECONDS", "of each of its frames"},
            PROFILE_FLAG,
            JSON_FLAG,
            {0}},
    .examples =
        (const char *const[]){
            "nitbench capture mcc: panel-7 dark",
            "nitbench capture mcc: panel-7 flicker/zigzag-center --profile diode.ini",
            "nitbench capture virtual-sensor:good-ips trial g2g/loop",
            "nitbench capture gphoto:usb:001,004 panel-7 jitter/24-a",
            NULL,
        },
    .run = run,
};
