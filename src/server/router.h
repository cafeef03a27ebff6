/* From a request's headers, method, path and body to its answer. */
#pragma once

#include "server/routes.h"

bool router_is_slow(const char *method, const char *path);

/* Refuses other sites' requests, and hands the rest to their route. Thread-safe. */
struct reply router_answer(const struct service *service, struct MHD_Connection *connection,
                           const char *method, const char *path, const struct body *body);
