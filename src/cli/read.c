#include "cli/commands.h"
#include "cli/live.h"
#include "cli/profile_flag.h"
#include "cli/progress_bar.h"

#define MAX_INTERVAL_S 3600

static bool parse(const struct arguments *arguments, struct capture_request *request,
                  struct text *name, struct error *error)
{
    *request = (struct capture_request){.uri = arguments->inputs[0],
                                        .profile = flag_text(arguments, "profile", NULL),
                                        .codes = flag_text(arguments, "codes", NULL),
                                        .count = 1,
                                        .flicker = flag_is_given(arguments, "flicker")};
    if (arguments->input_count == 2) {
        return FAIL(error, "name the test and the item after the folder, as in corner/white");
    }
    if (arguments->input_count == 3) {
        text_append(name, "hdr/%s", arguments->inputs[2]);
        request->folder = arguments->inputs[1];
        request->name = text_string(name);
    }
    return flag_count(arguments, "count", CAPTURE_MAX_READINGS, &request->count, error) &&
           flag_number(arguments, "interval", 0, MAX_INTERVAL_S, &request->interval_s, error);
}

static bool ask_to_uncover(struct error *error)
{
    progress_bar_clear();
    return live_prompt("Uncover the meter and aim it at the display", error);
}

static int run(const struct arguments *arguments)
{
    struct capture_request request;
    struct text name = {0};
    struct error error;
    bool is_ready = parse(arguments, &request, &name, &error) && acquire_check(&request, &error);
    if (is_ready && flag_is_given(arguments, "zero")) {
        request.zero = true;
        request.after_zero = ask_to_uncover;
        is_ready = live_prompt("Cover the meter so that no light reaches it", &error);
    }
    const int status = is_ready ? live_run(arguments, &request) : output_error(&error);
    text_free(&name);
    return status;
}

const struct command READ_COMMAND = {
    .name = "read",
    .summary = "take readings with a colorimeter",
    .inputs = "URI [FOLDER TEST/ITEM]",
    .min_inputs = 1,
    .max_inputs = 3,
    .description = "Prints the luminance and chromaticity that a colorimeter reads. With a folder, "
                   "each reading is also added to FOLDER/hdr/readings.csv under that test and "
                   "item, as the meter gave it; the profile goes into the folder beside it.",
    .flags =
        (const struct flag[]){
            {"zero", NULL, "zero the meter first"},
            {"count", "N", "take this many readings"},
            {"interval", "SECONDS", "from the start of one reading to the start of the next"},
            {"codes", "R,G,B", "the codes of the patch shown, for the table"},
            {"flicker", NULL, "also take the meter's own JEITA flicker figure"},
            PROFILE_FLAG,
            JSON_FLAG,
            {0}},
    .examples =
        (const char *const[]){
            "nitbench read ca410:/dev/ttyACM0 --zero --flicker",
            "nitbench read klein:/dev/ttyUSB0 panel-7 patch/white --count 30 --interval 60",
            "nitbench read virtual-colorimeter:oled trial tracking/520 --codes 520,520,520",
            NULL,
        },
    .run = run,
};
