#include "emulators/ca410_meter.h"

#include <math.h>
#include <string.h>

#include "base/span.h"

static bool is(const char *command, const char *choices)
{
    return span_is_one_of(span_of(command), choices);
}

static void measure(const struct ca410_meter *meter, struct text *line)
{
    const char *code = meter->code ? meter->code : "OK00";
    /* A foot-lambert is 1/π candela per square foot. */
    const double Y =
        meter->luminance_cd_m2 * (meter->is_in_foot_lamberts ? M_PI * 0.3048 * 0.3048 : 1);
    if (meter->zeroings == 0 || code[0] == 'E') {
        text_append(line, "%s", meter->zeroings == 0 ? "ER10" : code);
    } else if (meter->measures_flicker) {
        text_append(line, "%s,P1,6,-99999999,-99999999,-99999999,+0.02,-99999999", code);
    } else {
        text_append(line, "%s,P1,0,0.1428571,0.2857143,%.9f,+0.02,-99999999,%.9f,%.9f,%.9f", code,
                    Y, Y / 2, Y, Y * 2);
    }
}

/* Gives the code of its reply. */
static const char *set(struct ca410_meter *meter, const char *command)
{
    if (is(command, "ZRC")) {
        meter->zeroings++;
        return meter->code ? meter->code : "OK00";
    }
    if (is(command, "COM,0|COM,1") && !meter->is_bare_probe) {
        meter->is_remote = is(command, "COM,1");
    } else if (is(command, "MMS,1|MMS,2")) {
        meter->measures_flicker = is(command, "MMS,2");
    } else if (is(command, "SCS,4,59.94|FSC,1|MCH,3")) {
        meter->settings++;
    } else if (!is(command, "MDS,0|MDS,6|FMS,1|FCS,1,1|JCS,1,10")) {
        return "ER10";
    }
    return "OK00";
}

void ca410_meter_answer(void *context, const char *command, struct line_reply *reply)
{
    struct ca410_meter *meter = context;
    struct text line = {0};
    if (is(command, "IDO,0,1")) {
        text_append(&line, "OK00,CA-410,00800,CA-VP427A       ,Ver.1.80.0002,80005086,");
    } else if (is(command, "STR,6")) {
        text_append(&line, "OK00,%d", !meter->is_in_foot_lamberts);
    } else if (is(command, "STR,23")) {
        text_append(&line, "OK00,%d", meter->zeroings > 0 ? 2 : 0);
    } else if (is(command, "MES,1|MES,2")) {
        measure(meter, &line);
    } else if (is(command, "JDR,1,0") && meter->measures_flicker) {
        /* Only the place of the value is known; the zeros stand for the fields before it. */
        text_append(&line, "OK00,0,0,-52.25000");
    } else {
        text_append(&line, "%s", set(meter, command));
    }
    text_append(&line, "\r");
    line_reply_add(reply, text_string(&line), line.length);
    text_free(&line);
}
