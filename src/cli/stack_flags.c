#include "cli/stack_flags.h"

bool stack_flags_parse(const struct arguments *arguments, struct stack_options *options,
                       struct error *error)
{
    *options = (struct stack_options){0};
    unsigned packing = RAW_16_BIT;
    if (!flag_count(arguments, "raw-width", FRAMES_MAX_SIDE, &options->raw_width, error) ||
        !flag_count(arguments, "raw-height", FRAMES_MAX_SIDE, &options->raw_height, error) ||
        !flag_choice(arguments, "raw-packing", &packing, error)) {
        return false;
    }
    options->raw_packing = (enum raw_packing)packing;
    const bool is_described =
        options->raw_width || options->raw_height || flag_is_given(arguments, "raw-packing");
    return !is_described || (options->raw_width && options->raw_height) ||
           FAIL(error, "a headerless recording needs both --raw-width and --raw-height");
}
