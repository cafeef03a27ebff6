#include "bench/shared.h"

#include <stdlib.h>

#include "report/json.h"
#include "store/sessions.h"

void announce_session(struct bench *bench, int64_t id)
{
    const struct listener *listener = &bench->options.listener;
    struct text row = {0};
    struct error error;
    pthread_mutex_lock(&bench->announcing);
    if (store_session_row(bench->store, id, &row, &error)) {
        listener->hear(listener->context, "session", text_string(&row));
    } else {
        listener->hear(listener->context, "resync", "{}");
    }
    pthread_mutex_unlock(&bench->announcing);
    text_free(&row);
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
