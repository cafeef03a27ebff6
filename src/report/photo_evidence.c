#include "report/photo_evidence.h"

#include "formats/gray_picture.h"

#include <nettle/base64.h>
#include <stdlib.h>
#include <string.h>

#define JPEG_QUALITY 80
#define DATA_URI_START "data:image/jpeg;base64,"

static json_t *data_uri(const uint8_t *jpeg, size_t size)
{
    const size_t start = strlen(DATA_URI_START);
    const size_t length = start + BASE64_ENCODE_RAW_LENGTH(size);
    char *uri = malloc(length);
    if (uri == NULL) {
        return NULL;
    }
    memcpy(uri, DATA_URI_START, start + 1);
    base64_encode_raw(uri + start, size, jpeg);
    json_t *value = json_stringn_nocheck(uri, length);
    free(uri);
    return value;
}

json_t *picture_to_json(unsigned width, unsigned height, const uint8_t *codes)
{
    if (codes == NULL) {
        return json_null();
    }
    uint8_t *jpeg = NULL;
    size_t size = 0;
    struct error error;
    const struct gray_picture picture = {width, height, .codes = codes};
    if (!gray_picture_to_jpeg(&picture, JPEG_QUALITY, &jpeg, &size, &error)) {
        return NULL;
    }
    json_t *value = data_uri(jpeg, size);
    free(jpeg);
    return value;
}

static json_t *preview_to_json(const struct preview *preview)
{
    return picture_to_json(preview->width, preview->height, preview->pixels);
}

static json_t *corners_to_json(const struct photo_view *view)
{
    if (!view->has_screen) {
        return json_null();
    }
    json_t *corners = json_array();
    for (size_t i = 0; i < CORNER_COUNT; i++) {
        const struct point corner = view->corners.at[i];
        json_push(&corners, json_pack("[f, f]", corner.x, corner.y));
    }
    return corners;
}

void photo_view_put_corners(json_t **object, const struct photo_view *view)
{
    json_put(object, "corners", corners_to_json(view));
    json_put(object, "corners_given", json_boolean(view->corners_given));
}

json_t *photo_view_cells_in(const struct photo_view *view, enum cell_state state)
{
    if (view->cell_count == 0) {
        return json_null();
    }
    json_t *cells = json_array();
    for (size_t i = 0; i < view->cell_count; i++) {
        if (view->cells[i].state == state) {
            json_push(&cells,
                      json_pack("[i, i]", (int)view->cells[i].row, (int)(i % view->columns)));
        }
    }
    return cells;
}

static json_t *cells_to_json(const struct photo_view *view)
{
    json_t *cells = json_array();
    for (size_t i = 0; i < view->cell_count; i++) {
        const struct cell_view *cell = &view->cells[i];
        json_push(&cells, json_pack("{s:I, s:o, s:o, s:o, s:s}", "row", (json_int_t)cell->row,
                                    "left", json_number_or_null(cell->left), "right",
                                    json_number_or_null(cell->right), "code",
                                    json_number_or_null(cell->code), "state",
                                    cell_state_name(cell->state)));
    }
    return cells;
}

json_t *photo_view_to_json(const struct photo_view *view)
{
    json_t *object = json_object();
    json_put(&object, "width", json_integer(view->photo_width));
    json_put(&object, "height", json_integer(view->photo_height));
    json_put(&object, "photo", preview_to_json(&view->whole));
    json_put(&object, "straightened", preview_to_json(&view->straightened));
    photo_view_put_corners(&object, view);
    json_put(&object, "rows", json_integer(view->rows));
    json_put(&object, "columns", json_integer(view->columns));
    json_put(&object, "cells", cells_to_json(view));
    return object;
}
