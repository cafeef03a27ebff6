/* A photograph's view in JSON: for results, and as evidence for the dashboard. Thread-safe. */
#pragma once

#include "jitter/photo_view.h"
#include "report/json.h"

/* Puts `corners`, null without a screen, and `corners_given`. */
void photo_view_put_corners(json_t **object, const struct photo_view *view);

/* The [row, column] of each cell in `state`, for a view that lists its whole grid. */
json_t *photo_view_cells_in(const struct photo_view *view, enum cell_state state);

/* One entry of `photos`, with its pictures as JPEG data URIs. NULL if memory ran out. */
json_t *photo_view_to_json(const struct photo_view *view);

/* Any 8-bit gray picture as the data URI of a JPEG; null if `codes` is NULL. */
json_t *picture_to_json(unsigned width, unsigned height, const uint8_t *codes);
