#include "bench/shared.h"

#include <stdlib.h>

#include "report/json.h"

void announce_session(struct bench *bench, int64_t id)
{
    listener_tell_session(&bench->options.listener, bench->store, id);
}

void announce_progress(struct bench *bench, int64_t id, const char *stage, double fraction)
{
    const struct listener *listener = &bench->options.listener;
    char *json = json_finish(json_pack("{s:I, s:o, s:o}", "id", (json_int_t)id, "stage",
                                       json_text(stage), "fraction", json_number_or_null(fraction)),
                             false);
    if (json) {
        listener->hear(listener->context, "progress", json);
    }
    free(json);
}

int64_t settled_time_ms(const struct bench *bench)
{
    return crew_clock_ms() + bench->options.pace.settle_ms;
}
