/* What the standards say about flicker. Thread-safe. */
#pragma once

#include "standards/limit_list.h"

/* Adaptive-Sync Display CTS 6.4: 0.5 Hz steps from 3 to 65 Hz, ten readings averaged. */
#define FLICKER_WINDOW_S 2.0
#define FLICKER_WINDOWS 10
#define FLICKER_BAND_LOW_HZ 3.0
#define FLICKER_BAND_HIGH_HZ 65.0

/* CTS 6.4, on the JEITA scale: the limit, and the level at the centre of the screen above which
 * four more places are required. */
#define FLICKER_LIMIT_DB (-50.0)
#define FLICKER_MORE_PLACES_DB (-60.0)

struct flicker_limits {
    struct limit limit_db;
    struct limit more_places_db;
};

struct flicker_limits flicker_limits(const struct limits *limits);
void flicker_list_limits(const struct limits *limits, struct limit_list *list);

/* The stroboscopic visibility measure sums the peaks up to here, with this exponent. */
#define SVM_HIGH_HZ 2000.0
#define SVM_EXPONENT 3.7

/* In rising order of risk. */
enum ieee_1789_class {
    IEEE_1789_UNKNOWN,
    IEEE_1789_NO_OBSERVABLE_EFFECT,
    IEEE_1789_LOW_RISK,
    IEEE_1789_HIGH_RISK,
};

/* The eye's sensitivity in the JEITA method, as a factor on amplitude. */
double flicker_weight(double hz);

/* The recommended practices of IEEE 1789-2015. Unknown if either argument is NAN. */
enum ieee_1789_class ieee_1789_classify(double hz, double percent_flicker);

/* The amplitude over the mean at which a sine's stroboscopic effect is just visible. */
double svm_threshold(double hz);
