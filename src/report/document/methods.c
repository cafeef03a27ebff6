#include "report/document/methods.h"

#include "base/array.h"

const struct method METHODS[] = {
    {"flicker", "Flicker", "Flicker",
     "A photosensor records steady gray under each sequence of frame rates. The level is the "
     "greatest JEITA-weighted spectral peak from 3 to 65 Hz, relative to the mean light and "
     "averaged over 2 s windows."},
    {"vrr", "Refresh", "Variable refresh",
     "Each refresh leaves a small mark in the light. The intervals between the marks show whether "
     "the display follows a varying frame rate, or refreshes at a fixed one."},
    {"g2g", "Gray to gray", "Gray-to-gray response",
     "A photosensor records repeated transitions between gray levels, which are aligned and "
     "pooled. The response time runs from 10 to 90 % of the step in light, and the excursion is "
     "how far the light overshoots or undershoots its final level."},
    {"framedrop", "Frame drop", "Frame drop",
     "Each frame lights one cell of a grid, and a long exposure photographs the whole cycle. A "
     "black cell is a frame that the display never showed."},
    {"jitter", "Jitter", "Frame jitter",
     "Each frame of a video rate lights one cell of a grid, so that in a long exposure a cell's "
     "brightness shows how long its frame stood. The range of the cells' codes is judged, without "
     "the border, the shutter's seam and the shading of lens and panel."},
    {"cmr", "Motion blur", "Motion blur (ClearMR)",
     "A high-speed camera records moving edges, and its frames are combined as an eye in pursuit "
     "would see them. The width of the blurred edges gives the ratio of clear to blurred pixels, "
     "CMR, which is interpolated to the display's test speed."},
    {"hdr", "HDR", "HDR luminance and color (DisplayHDR)",
     "A colorimeter reads the test patterns, and a photosensor records the rise from black to "
     "white. The figures are held to the limits of each tier, and a tier is reached only if all "
     "its tests pass."},
};

const size_t METHOD_COUNT = COUNT_OF(METHODS);
