#include "hdr/sheet.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "color/itp.h"
#include "dsp/stats.h"

/* A level may be named by what its nearest code gives, such as 0.0497. */
#define CRUSH_LEVEL_SHARE 0.1
#define MAX_UNKNOWN_NAMES 8

const struct hdr_spot_name HDR_SPOT_NAMES[SPOT_UNKNOWN] = {
    [SPOT_PATCH] = {"patch", NULL},
    [SPOT_FLASH] = {"flash", NULL},
    [SPOT_LONG] = {"long", NULL},
    [SPOT_CORNER_WHITE] = {"corner", "white"},
    [SPOT_CORNER_BLACK] = {"corner", "black"},
    [SPOT_CHECKER50_WHITE] = {"checker50", "white"},
    [SPOT_CHECKER50_BLACK] = {"checker50", "black"},
    [SPOT_CHECKER5_WHITE] = {"checker5", "white"},
    [SPOT_CHECKER5_BLACK] = {"checker5", "black"},
    [SPOT_CHECKER_WHITE] = {"checker", "white"},
    [SPOT_CHECKER_BLACK] = {"checker", "black"},
    [SPOT_CONTRAST_WHITE] = {"contrast", "white"},
    [SPOT_CONTRAST_BLACK] = {"contrast", "black"},
    [SPOT_PATCH_RED] = {"primaries_patch", "red"},
    [SPOT_PATCH_GREEN] = {"primaries_patch", "green"},
    [SPOT_PATCH_BLUE] = {"primaries_patch", "blue"},
    [SPOT_FULL_RED] = {"primaries_full", "red"},
    [SPOT_FULL_GREEN] = {"primaries_full", "green"},
    [SPOT_FULL_BLUE] = {"primaries_full", "blue"},
    [SPOT_TRACKING] = {"tracking", NULL},
    [SPOT_COLOR] = {"color", NULL},
    [SPOT_SDR_WHITE] = {"sdr_mode", "white"},
    [SPOT_SDR_BLACK] = {"sdr_mode", "black"},
    [SPOT_HDR_WHITE] = {"hdr_mode", "white"},
    [SPOT_HDR_BLACK] = {"hdr_mode", "black"},
    [SPOT_CRUSH] = {"crush", "0"},
    [SPOT_CRUSH + 1] = {"crush", "0.05"},
    [SPOT_CRUSH + 2] = {"crush", "0.1"},
    [SPOT_CRUSH + 3] = {"crush", "0.3"},
    [SPOT_CRUSH + 4] = {"crush", "0.5"},
    [SPOT_SUBTITLE_ON] = {"subtitle", "on"},
    [SPOT_SUBTITLE_OFF] = {"subtitle", "off"},
    [SPOT_BIT_DEPTH] = {READING_BIT_DEPTH, NULL},
};

/* An item such as "100", "0,05" or "100 cd/m²". NAN if it is no luminance. */
static double level_of(const char *item)
{
    char number[READING_NAME_SIZE];
    const size_t size = strcspn(item, " cn");
    const char *unit = item + size + strspn(item + size, " ");
    text_format(number, sizeof number, "%.*s", (int)size, item);
    double level;
    const bool is_light = !*unit || strncmp(unit, "cd", 2) == 0 || strncmp(unit, "nit", 3) == 0;
    return is_light && number_parse_typed(number, &level) ? level : NAN;
}

static bool item_fits(enum hdr_spot spot, const char *item)
{
    if (spot >= SPOT_CRUSH && spot < SPOT_CRUSH + HDR_CRUSH_LEVEL_COUNT) {
        const double level = HDR_CRUSH_LEVELS_CD_M2[spot - SPOT_CRUSH];
        return fabs(level_of(item) - level) <= CRUSH_LEVEL_SHARE * level;
    }
    return !HDR_SPOT_NAMES[spot].item || strcmp(item, HDR_SPOT_NAMES[spot].item) == 0;
}

static enum hdr_spot spot_of(const struct reading *reading)
{
    const char *test = strcmp(reading->test, "colour") == 0 ? "color" : reading->test;
    enum hdr_spot spot = 0;
    while (spot < SPOT_UNKNOWN &&
           (strcmp(test, HDR_SPOT_NAMES[spot].test) != 0 || !item_fits(spot, reading->item))) {
        spot++;
    }
    return spot;
}

static void compare_with_codes(struct hdr_row *row, const struct hdr_meter *meter)
{
    const struct reading *reading = &row->reading;
    const bool has_codes = reading->has_codes;
    row->target = has_codes ? xyz_from_pq_codes(reading->r, reading->g, reading->b)
                            : (struct xyz){NAN, NAN, NAN};
    const struct itp target = has_codes ? itp_from_xyz(row->target) : (struct itp){0};
    for (size_t bias = 0; bias < HDR_BIASES; bias++) {
        row->delta_e_itp[bias] = row->delta_tp[bias] = NAN;
        if (has_codes) {
            const struct itp seen =
                itp_from_xyz(hdr_meter_biased(meter, xyz_of_reading(reading), bias));
            row->delta_e_itp[bias] = itp_delta_e(target, seen);
            row->delta_tp[bias] = itp_delta_tp(target, seen);
        }
    }
}

static void take_row(struct hdr_sheet *sheet, const struct reading *reading, struct hdr_row *row)
{
    *row = (struct hdr_row){.reading = *reading, .spot = spot_of(reading)};
    if (reading->Y <= 0) {
        row->reading.X = row->reading.Y = row->reading.Z = 0;
    }
    compare_with_codes(row, &sheet->meter);
    const bool is_color = row->spot == SPOT_COLOR;
    const bool lacks_codes = (is_color || row->spot == SPOT_TRACKING) && !reading->has_codes;
    if (lacks_codes || (is_color && !(level_of(reading->item) > 0))) {
        size_t *first = &sheet->spots[row->spot].unusable_line;
        *first = *first ? *first : reading->line;
        row->spot = SPOT_UNKNOWN;
    } else if (is_color) {
        row->set_cd_m2 = level_of(reading->item);
    }
}

static int compare_rows(const void *first, const void *second)
{
    const struct hdr_row *a = *(const struct hdr_row *const *)first;
    const struct hdr_row *b = *(const struct hdr_row *const *)second;
    /* A row with no time goes last. */
    const double keys[][2] = {
        {a->spot, b->spot},
        {a->set_cd_m2, b->set_cd_m2},
        {fmin(a->reading.time_s, INFINITY), fmin(b->reading.time_s, INFINITY)},
    };
    for (size_t i = 0; i < sizeof keys / sizeof keys[0]; i++) {
        if (keys[i][0] != keys[i][1]) {
            return keys[i][0] < keys[i][1] ? -1 : 1;
        }
    }
    return (a > b) - (a < b);
}

static void sort_into_spots(struct hdr_sheet *sheet)
{
    struct hdr_series *all = &sheet->spots[0];
    for (size_t i = 0; i < sheet->count; i++) {
        all->rows[i] = &sheet->rows[i];
        sheet->spots[sheet->rows[i].spot].count++;
    }
    qsort(all->rows, sheet->count, sizeof(const struct hdr_row *), compare_rows);
    for (size_t i = 0; i < sheet->count; i++) {
        all->cd_m2[i] = all->rows[i]->reading.Y;
    }
    for (struct hdr_series *series = all + 1; series < all + SPOT_COUNT; series++) {
        series->rows = series[-1].rows + series[-1].count;
        series->cd_m2 = series[-1].cd_m2 + series[-1].count;
    }
}

/* What the row would need in order to count, in words. */
static void explain_unknown(const struct reading *reading, struct text *why)
{
    const enum hdr_spot own = spot_of(reading);
    if (own != SPOT_UNKNOWN) {
        text_append(why, "a %s row needs its codes r, g and b%s", reading->test,
                    own == SPOT_COLOR ? ", and as its item the set's white in cd/m²" : "");
        return;
    }
    for (enum hdr_spot spot = 0; spot < SPOT_UNKNOWN; spot++) {
        if (strcmp(reading->test, HDR_SPOT_NAMES[spot].test) == 0) {
            text_append(why, "%s %s", why->length ? "," : "this test's items are",
                        HDR_SPOT_NAMES[spot].item);
        }
    }
    if (why->length == 0) {
        text_append(why, "DisplayHDR has no such test (`nitbench hdr --help` lists them)");
    }
}

static bool is_same_test(const struct hdr_row *a, const struct hdr_row *b)
{
    return strcmp(a->reading.test, b->reading.test) == 0;
}

static void report_test(const struct hdr_series *unknown, const struct hdr_row *first,
                        struct findings *findings)
{
    size_t count = 0;
    for (size_t i = 0; i < unknown->count; i++) {
        count += is_same_test(unknown->rows[i], first);
    }
    struct text why = {0};
    explain_unknown(&first->reading, &why);
    findings_add(
        findings, FINDING_NOT_COUNTED,
        "%zu %s of the test \"%s\" did not count, as on line %zu with the item \"%s\": %s. "
        "Correct what was meant to be judged.",
        count, count == 1 ? "row" : "rows", first->reading.test, first->reading.line,
        first->reading.item, text_string(&why));
    text_free(&why);
}

static void report_unknown(const struct hdr_series *unknown, struct findings *findings)
{
    const struct hdr_row *named[MAX_UNKNOWN_NAMES];
    size_t named_count = 0;
    size_t others = 0;
    for (size_t i = 0; i < unknown->count; i++) {
        bool is_named = false;
        for (size_t k = 0; k < named_count; k++) {
            is_named |= is_same_test(named[k], unknown->rows[i]);
        }
        if (!is_named && named_count < MAX_UNKNOWN_NAMES) {
            named[named_count++] = unknown->rows[i];
            report_test(unknown, unknown->rows[i], findings);
        } else {
            others += !is_named;
        }
    }
    if (others > 0) {
        findings_add(findings, FINDING_NOT_COUNTED,
                     "%zu more rows, of yet other tests, did not count. Check the column \"test\".",
                     others);
    }
}

bool hdr_sheet_create(struct hdr_sheet *sheet, const struct readings *readings,
                      struct hdr_meter meter, struct findings *findings, struct error *error)
{
    const size_t room = readings->count + 1; /* A run may have no table. */
    *sheet = (struct hdr_sheet){.rows = calloc(room, sizeof *sheet->rows), .meter = meter};
    sheet->spots[0].rows = calloc(room, sizeof(const struct hdr_row *));
    sheet->spots[0].cd_m2 = calloc(room, sizeof(double));
    if (!sheet->rows || !sheet->spots[0].rows || !sheet->spots[0].cd_m2) {
        return FAIL_MEMORY(error);
    }
    for (; sheet->count < readings->count; sheet->count++) {
        take_row(sheet, &readings->items[sheet->count], &sheet->rows[sheet->count]);
    }
    sort_into_spots(sheet);
    report_unknown(&sheet->spots[SPOT_UNKNOWN], findings);
    return true;
}

void hdr_sheet_free(struct hdr_sheet *sheet)
{
    free(sheet->rows);
    free(sheet->spots[0].rows);
    free(sheet->spots[0].cd_m2);
    *sheet = (struct hdr_sheet){0};
}

static double fold(const struct hdr_series *series, double (*choose)(double, double))
{
    double chosen = NAN;
    for (size_t i = 0; i < series->count; i++) {
        chosen = choose(chosen, series->cd_m2[i]);
    }
    return chosen;
}

double hdr_series_least(const struct hdr_series *series)
{
    return fold(series, fmin);
}

double hdr_series_greatest(const struct hdr_series *series)
{
    return fold(series, fmax);
}

double hdr_series_mean(const struct hdr_series *series)
{
    return stats_mean(series->cd_m2, series->count);
}
