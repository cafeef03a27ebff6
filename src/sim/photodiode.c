#include "sim/photodiode.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <math.h>

static float reading(const struct photodiode *photodiode, double light, const gsl_rng *random)
{
    const double signal = photodiode->gain * light;
    const double variance = photodiode->floor_noise * photodiode->floor_noise +
                            photodiode->shot_noise * photodiode->shot_noise * fabs(signal);
    const double noise = sqrt(variance) * gsl_ran_gaussian_ziggurat(random, 1);
    return (float)fmin(fmax(photodiode->dark + signal + noise, -1), 1);
}

bool photodiode_stream_open(struct photodiode_stream *stream, const struct photodiode *photodiode,
                            const struct panel *panel, const struct show *show, struct error *error)
{
    if (show->failed) {
        return FAIL_MEMORY(error);
    }
    if (show->count == 0) {
        return FAIL(error, "the show is empty");
    }
    *stream = (struct photodiode_stream){.photodiode = *photodiode,
                                         .show = show,
                                         .random = gsl_rng_alloc(gsl_rng_taus2),
                                         .pixel = pixel_settled(panel, show->refreshes[0]),
                                         .refresh_end_s = show->refreshes[0].duration_s};
    if (!stream->random) {
        return FAIL_MEMORY(error);
    }
    gsl_rng_set(stream->random, photodiode->seed);
    return true;
}

void photodiode_stream_read(struct photodiode_stream *stream, float *samples, size_t count)
{
    const double period_s = 1 / stream->photodiode.rate_hz;
    for (size_t i = 0; i < count; i++) {
        const double time_s = (double)stream->position++ * period_s;
        while (time_s >= stream->refresh_end_s && stream->refresh + 1 < stream->show->count) {
            const struct refresh *next = &stream->show->refreshes[++stream->refresh];
            pixel_refresh(&stream->pixel, next->code, stream->refresh_end_s);
            stream->refresh_end_s += next->duration_s;
        }
        samples[i] = reading(&stream->photodiode, pixel_light(&stream->pixel, time_s, period_s),
                             stream->random);
    }
}

void photodiode_stream_close(struct photodiode_stream *stream)
{
    gsl_rng_free(stream->random);
    stream->random = NULL;
}

bool photodiode_record(const struct photodiode *photodiode, const struct panel *panel,
                       const struct show *show, struct waveform *light, struct error *error)
{
    struct photodiode_stream stream = {0};
    const size_t count = (size_t)(show->duration_s * photodiode->rate_hz);
    const bool done = photodiode_stream_open(&stream, photodiode, panel, show, error) &&
                      waveform_create(light, count, photodiode->rate_hz, error);
    if (done) {
        light->floor = -1;
        light->ceiling = 1;
        photodiode_stream_read(&stream, light->samples, count);
    }
    photodiode_stream_close(&stream);
    return done;
}
