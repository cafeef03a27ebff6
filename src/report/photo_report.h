/* What `inspect` says of a photograph. */
#pragma once

#include <jansson.h>

#include "base/photo.h"
#include "base/text.h"

/* NULL if memory ran out. */
json_t *photo_to_json(const struct photo *photo);
void photo_to_text(const struct photo *photo, struct text *out);
