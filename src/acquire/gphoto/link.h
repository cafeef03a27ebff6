/* The connection to the camera on the one port that the user named. One thread at a time for each
 * link. */
#pragma once

#include "acquire/driver.h"
#include "acquire/gphoto/gphoto_library.h"
#include "acquire/wait.h"

/* Start from {0}. It must not move while it is open. */
struct gphoto_link {
    Camera *camera;
    GPContext *context;
    bool can_trigger;
    struct wait wait; /* Set before each step. libgphoto2 gives up once it is over. */
};

/* Loads libgphoto2. An empty `model` is the port's generic one. Close it after a failure too. */
bool gphoto_link_open(struct gphoto_link *link, const char *port, const char *model,
                      struct identity *identity, struct error *error);

/* Whether libgphoto2's `result` is a success. If not, fails with "cannot ACTION: the cause". */
bool gphoto_link_check(const struct gphoto_link *link, int result, const char *action,
                       struct error *error);

/* Makes libgphoto2 forget the files that it has seen, by connecting again. */
bool gphoto_link_refresh(struct gphoto_link *link, struct error *error);

void gphoto_link_close(struct gphoto_link *link);
