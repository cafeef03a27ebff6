#include "server/corner_routes.h"

#include <inttypes.h>
#include <stdlib.h>

#include "bench/photographs.h"
#include "report/json.h"
#include "store/chosen_corners.h"
#include "store/sessions.h"

static struct reply reply_failure(const struct error *error)
{
    return reply_error(MHD_HTTP_INTERNAL_SERVER_ERROR, "%s", error->message);
}

/* Finds the file in a session that can be analysed again, or sets `*refusal`. */
static bool look_up(const struct request *request, struct photograph_facts *facts,
                    struct reply *refusal)
{
    struct error error;
    if (!store_find_photograph(request->service->store, request->id, request->key, facts, &error)) {
        *refusal = reply_failure(&error);
    } else if (!facts->has_session) {
        *refusal = reply_error(MHD_HTTP_NOT_FOUND, "there is no session %" PRId64, request->id);
    } else if (!facts->is_folder_present) {
        *refusal = reply_error(MHD_HTTP_CONFLICT,
                               "the capture folder is gone, so it cannot be analysed again");
    } else {
        return true;
    }
    return false;
}

static struct reply announce_and_reply(const struct request *request)
{
    const struct service *service = request->service;
    listener_tell_session(&service->listener, service->store, request->id);
    struct text row = {0};
    struct error error;
    const struct reply reply = store_session_row(service->store, request->id, &row, &error)
                                   ? reply_json_text(&row)
                                   : reply_failure(&error);
    text_free(&row);
    return reply;
}

static struct reply keep(const struct request *request, uint64_t fingerprint, json_t *points)
{
    char *json = json_finish(json_incref(points), false);
    const struct stored_corners choice = {request->key, fingerprint, json};
    struct error error;
    const bool is_kept =
        json ? store_choose_corners(request->service->store, request->id, &choice, &error)
             : FAIL_MEMORY(&error);
    free(json);
    return is_kept ? announce_and_reply(request) : reply_failure(&error);
}

struct reply put_corners(const struct request *request)
{
    struct photograph_facts facts;
    struct reply refusal;
    if (!look_up(request, &facts, &refusal)) {
        return refusal;
    }
    if (!facts.is_photograph) {
        return reply_error(MHD_HTTP_NOT_FOUND,
                           "the last result of session %" PRId64 " has no photograph '%s'",
                           request->id, request->key);
    }
    json_t *points = json_object_get(request->json, "corners");
    struct corners corners;
    if (!corners_from_json(points, &corners)) {
        return reply_error(MHD_HTTP_BAD_REQUEST,
                           "send {\"corners\": [[x, y], [x, y], [x, y], [x, y]]}, in the "
                           "photograph's pixels and clockwise from the top left");
    }
    struct error error;
    if (!corners_check(&corners, facts.width, facts.height, &error)) {
        return reply_error(MHD_HTTP_BAD_REQUEST, "%s", error.message);
    }
    return keep(request, facts.fingerprint, points);
}

struct reply delete_corners(const struct request *request)
{
    struct photograph_facts facts;
    struct reply refusal;
    if (!look_up(request, &facts, &refusal)) {
        return refusal;
    }
    struct error error;
    return store_forget_corners(request->service->store, request->id, request->key, &error)
               ? announce_and_reply(request)
               : reply_failure(&error);
}
