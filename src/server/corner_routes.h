/* Choosing the corners of the screen in a photograph, and taking that back. Neither reads a file.
 */
#pragma once

#include "server/routes.h"

struct reply put_corners(const struct request *request);
struct reply delete_corners(const struct request *request);
