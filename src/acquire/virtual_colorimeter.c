/* The virtual colorimeter. */
#include <stdlib.h>

#include "acquire/virtual.h"

#define INTEGRATION_S 0.25

struct virtual_colorimeter {
    struct virtual_instrument base;
    gsl_rng *random;
};

static bool open_meter(const struct uri *uri, const struct progress *progress, void **context,
                       struct identity *identity, struct error *error)
{
    (void)progress;
    void *opened = NULL;
    if (!virtual_open(uri, "Virtual colorimeter", sizeof(struct virtual_colorimeter), &opened,
                      identity, error)) {
        return false;
    }
    struct virtual_colorimeter *meter = opened;
    meter->random = gsl_rng_alloc(gsl_rng_taus2);
    if (!meter->random) {
        free(meter);
        return FAIL_MEMORY(error);
    }
    gsl_rng_set(meter->random, rig_colorimeter(&meter->base.rig).seed);
    *context = meter;
    return true;
}

static bool read_color(void *context, const struct stimulus *stimulus, struct xyz *color,
                       const struct progress *progress, struct error *error)
{
    struct virtual_colorimeter *meter = context;
    const char *capture = virtual_begin(&meter->base, stimulus, "hdr/patch/white");
    struct xyz light;
    if (!rig_color(&meter->base.rig, capture, &light, error) ||
        !virtual_wait(&meter->base, INTEGRATION_S, progress, error)) {
        return false;
    }
    const struct colorimeter model = rig_colorimeter(&meter->base.rig);
    *color = colorimeter_read(&model, light, meter->random);
    return true;
}

static void close_meter(void *context)
{
    struct virtual_colorimeter *meter = context;
    gsl_rng_free(meter->random);
    free(meter);
}

const struct driver VIRTUAL_COLORIMETER_DRIVER = {
    .scheme = "virtual-colorimeter",
    .title = "Virtual colorimeter",
    .example = "virtual-colorimeter:good-ips",
    .tested_against = VIRTUAL_TESTED_AGAINST,
    .colorimeter = &(const struct colorimeter_operations){.open = open_meter,
                                                          .read = read_color,
                                                          .close = close_meter},
};
