#include "cli/photo_flags.h"

#include "cli/plot_flag.h"
#include "standards/photo_patterns.h"

static bool apply_corners(const struct arguments *arguments, struct photo_context *context,
                          struct error *error)
{
    const char *corners = flag_text(arguments, "corners", NULL);
    if (corners && !corners_parse(corners, &context->corners, error)) {
        error_prefix(error, "--corners");
        return false;
    }
    context->has_corners |= corners != NULL;
    return true;
}

static bool apply_rate(const struct arguments *arguments, const char *flag, double *hz,
                       struct error *error)
{
    if (!flag_number(arguments, flag, FRAMEDROP_LEAST_HZ, FRAMEDROP_GREATEST_HZ, hz, error)) {
        return false;
    }
    return !isnan(*hz) ||
           FAIL(error, "%s: neither its name nor a session.ini gives the rate; add --%s HZ",
                arguments->inputs[0], flag);
}

bool photo_flags_apply(const struct arguments *arguments, struct photo_context *context,
                       struct error *error)
{
    context->random |= flag_is_given(arguments, "random");
    if (!context->random && flag_is_given(arguments, "min-rate")) {
        return FAIL(error, "--min-rate goes with --random");
    }
    return apply_rate(arguments, "rate", &context->rate_hz, error) &&
           (!context->random || apply_rate(arguments, "min-rate", &context->min_rate_hz, error)) &&
           apply_corners(arguments, context, error) && plot_flag_check(arguments, false, error);
}
