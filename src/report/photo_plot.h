/* The picture of the evidence for photographs: each straightened screen with its cells, beside the
 * whole photograph with the corners that were used. Thread-safe. */
#pragma once

#include "base/error.h"
#include "jitter/photo_view.h"
#include "report/canvas.h"

/* One photograph, for a plot of its own or for a report. */
struct photo_panel {
    const struct photo_view *view;
    struct picture whole, straightened;
};

/* Fits the panel into `room`. Fails only if memory is short. */
bool photo_panel_draw(struct canvas *canvas, struct box room, const struct photo_panel *panel,
                      struct error *error);
void photo_panel_name(size_t index, size_t count, bool has_screen, char *name, size_t size);

/* Whether a plot could be written to `path`. Call it before the work that the plot shows. */
bool photo_plot_check_path(const char *path, struct error *error);

/* Writes PNG, SVG or PDF, as the extension says. `title` and `caption` are wrapped to fit, and
 * '\n' starts a new line. */
bool photo_plot_write(const char *path, const char *title, const char *caption,
                      const struct photo_view *views, size_t count, struct error *error);
