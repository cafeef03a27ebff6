#include "bench/listener.h"

#include <pthread.h>

#include "store/sessions.h"

void listener_tell_session(const struct listener *listener, struct store *store, int64_t id)
{
    /* Keeps an older row from being heard after a newer one. */
    static pthread_mutex_t telling = PTHREAD_MUTEX_INITIALIZER;
    struct text row = {0};
    struct error error;
    pthread_mutex_lock(&telling);
    if (store_session_row(store, id, &row, &error)) {
        listener->hear(listener->context, "session", text_string(&row));
    } else {
        listener->hear(listener->context, "resync", "{}");
    }
    pthread_mutex_unlock(&telling);
    text_free(&row);
}
