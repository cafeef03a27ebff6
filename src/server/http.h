/* libmicrohttpd, set up to serve the routes. */
#pragma once

#include "server/address.h"
#include "server/routes.h"

/* Sets the port of `address` if it was 0. The caller closes the service's events and slow lane, and
 * then calls MHD_stop_daemon; `service` must last until then. */
struct MHD_Daemon *http_start(union address *address, const struct service *service,
                              struct error *error);
