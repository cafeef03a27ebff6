#include "base/array.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/stack_flags.h"
#include "cli/waveform_flags.h"
#include "formats/photo_file.h"
#include "report/photo_report.h"
#include "report/stack_report.h"
#include "report/waveform_report.h"

struct request {
    const char *path;
    struct waveform_file_options options;
    bool wants_json;
    struct stack_options stack;
};

static int inspect_osrtt(const struct request *request)
{
    struct osrtt_file file;
    struct error error;
    if (!osrtt_read(request->path, request->options.progress, &file, &error)) {
        return output_error(&error);
    }
    struct text out = {0};
    if (!request->wants_json) {
        osrtt_to_text(&file, &out);
    }
    const int status = request->wants_json ? output_json(osrtt_to_json(&file), VERDICT_NONE)
                                           : output_text(&out, VERDICT_NONE);
    osrtt_free(&file);
    return status;
}

static int inspect_photo(const struct request *request)
{
    struct photo photo;
    struct error error;
    if (!photo_file_read(request->path, request->options.progress, &photo, &error)) {
        return output_error(&error);
    }
    struct text out = {0};
    if (!request->wants_json) {
        photo_to_text(&photo, &out);
    }
    const int status = request->wants_json ? output_json(photo_to_json(&photo), VERDICT_NONE)
                                           : output_text(&out, VERDICT_NONE);
    photo_free(&photo);
    return status;
}

static int inspect_stack(const struct request *request)
{
    struct frames frames;
    struct stack_sample sample;
    struct error error;
    if (!stack_open(request->path, &request->stack, &frames, &error) ||
        !stack_sample_take(&frames, &sample, &error)) {
        frames_close(&frames);
        return output_error(&error);
    }
    struct text out = {0};
    if (!request->wants_json) {
        stack_to_text(&frames, &sample, &out);
    }
    const int status = request->wants_json
                           ? output_json(stack_to_json(&frames, &sample), VERDICT_NONE)
                           : output_text(&out, VERDICT_NONE);
    frames_close(&frames);
    return status;
}

static int inspect_waveform(const struct request *request)
{
    struct waveform waveform;
    struct error error;
    if (!waveform_file_read(request->path, &request->options, &waveform, &error)) {
        return output_error(&error);
    }
    const unsigned channel = request->options.channel;
    struct text out = {0};
    if (!request->wants_json) {
        waveform_to_text(&waveform, channel, &out);
    }
    const int status = request->wants_json
                           ? output_json(waveform_to_json(&waveform, channel), VERDICT_NONE)
                           : output_text(&out, VERDICT_NONE);
    waveform_free(&waveform);
    return status;
}

/* Kinds that show what they are. Anything else is read as a waveform, which says why it is none. */
static const struct kind {
    bool (*recognise)(const char *path);
    int (*inspect)(const struct request *request);
} KINDS[] = {
    {osrtt_recognise, inspect_osrtt},
    {stack_recognise, inspect_stack},
    {photo_file_recognise, inspect_photo},
};

static int run(const struct arguments *arguments)
{
    struct waveform_flags flags;
    struct error error;
    struct stack_options stack;
    if (!waveform_flags_parse(arguments, &flags, &error) ||
        !stack_flags_parse(arguments, &stack, &error)) {
        return output_error(&error);
    }
    struct request request = {arguments->inputs[0], flags.file, flag_is_given(arguments, "json"),
                              stack};
    request.options.needs_rate = false;
    if (stack.raw_width || path_is_folder(request.path)) {
        return inspect_stack(&request);
    }
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        if (KINDS[i].recognise(request.path)) {
            return KINDS[i].inspect(&request);
        }
    }
    return inspect_waveform(&request);
}

const struct command INSPECT_COMMAND = {
    .name = "inspect",
    .summary = "show how a file is read, before anything is measured",
    .inputs = "FILE|DIR",
    .min_inputs = 1,
    .max_inputs = 1,
    .description =
        "Shows a waveform's channels, sample rate, levels and gaps, or the recordings in "
        "an OSRTT raw file. It reads WAV, .npy and the text exports of oscilloscopes and "
        "data loggers, each known by its content. Levels are shown as the file has them, "
        "with no dark level taken off. Of a photograph (JPEG, PNG, TIFF or camera RAW) it shows "
        "the upright size, the exposure and how much is saturated. Of a high-speed recording "
        "(Photron, Phantom, multi-page TIFF, a folder of frames or headerless raw) it shows the "
        "size, the frame rate and the levels.",
    .flags = (const struct flag[]){WAVEFORM_FLAGS, STACK_FLAGS, JSON_FLAG, {0}},
    .examples =
        (const char *const[]){"nitbench inspect scope.csv",
                              "nitbench inspect capture.wav --channel 2 --json",
                              "nitbench inspect samples.npy --sample-rate 100000",
                              "nitbench inspect DSC_0001.JPG", "nitbench inspect shot.cihx",
                              "nitbench inspect shot.raw --raw-width 1280 --raw-height 96", NULL},
    .run = run,
};
