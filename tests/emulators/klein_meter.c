#include "emulators/klein_meter.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define GREEN_IN_RANGE_4 0x43

uint16_t klein_meter_sample(size_t index)
{
    return (uint16_t)(20000 + 7 * index);
}

static void add_byte(struct line_reply *reply, int byte)
{
    line_reply_add(reply, &(uint8_t){(uint8_t)byte}, 1);
}

static void add_word(struct line_reply *reply, int word)
{
    add_byte(reply, word >> 8);
    add_byte(reply, word);
}

static void add_value(struct line_reply *reply, double value)
{
    int exponent;
    const int mantissa = (int)(32768 * frexp(fabs(value), &exponent));
    add_word(reply, mantissa | (value < 0 ? 0x8000 : 0));
    add_byte(reply, exponent + 1);
}

static void add_status(struct line_reply *reply, int status)
{
    line_reply_add(reply, (uint8_t[]){'<', (uint8_t)status, '>'}, 3);
}

static void add_reading(struct klein_meter *meter, int ranges, struct line_reply *reply)
{
    const double luminance = meter->luminance_cd_m2;
    meter->luminance_cd_m2 = luminance * meter->gain;
    add_value(reply, luminance / 2);
    add_value(reply, luminance);
    add_value(reply, luminance * 2);
    add_byte(reply, ranges);
    const int status = meter->has_lights_on ? 'L' : meter->status;
    add_status(reply, meter->ranging_readings-- > 0 ? 'v' : status);
}

static void add_stream(struct klein_meter *meter, struct line_reply *reply)
{
    for (int frame = 0; frame < KLEIN_METER_FRAMES; frame++) {
        struct line_reply side = {"T2", 2};
        add_reading(meter, frame > 0 && frame == meter->reranging_frame ? 0 : GREEN_IN_RANGE_4,
                    &side);
        for (size_t i = 0; i < 32; i++) {
            add_byte(reply, i < side.size ? side.bytes[i] : '_');
            add_word(reply, klein_meter_sample(32 * (size_t)frame + i));
        }
    }
    const size_t lost = (size_t)meter->lost_byte;
    if (lost > 0) {
        reply->size--;
        memmove(reply->bytes + lost, reply->bytes + lost + 1, reply->size - lost);
    }
}

static void add_payload(struct klein_meter *meter, const char *command, struct line_reply *reply)
{
    if (strcmp(command, "P0") == 0) {
        char text[32];
        snprintf(text, sizeof text, "%-7sU00123456", meter->model);
        line_reply_add(reply, text, 16);
    } else if (strcmp(command, "P2") == 0) {
        line_reply_add(reply, "v01.09fh", 8);
    } else if (strcmp(command, "B9") == 0) {
        for (int i = 0; i < 19; i++) {
            add_word(reply, meter->black_counts);
        }
    } else if (command[0] == 'J' && command[1] != '7') {
        meter->held_range = command[1] == '8' ? 0 : command[1] - '0';
    }
}

void klein_meter_answer(void *context, const char *command, struct line_reply *reply)
{
    struct klein_meter *meter = context;
    if (strcmp(command, "L0") == 0) {
        meter->has_lights_on = false;
        line_reply_add(reply, "L0<\xFF", 4);
    } else if (strcmp(command, "T2") == 0) {
        add_stream(meter, reply);
    } else if (strcmp(command, "M6") == 0) {
        line_reply_add(reply, (uint8_t[17]){[14] = 120, [15] = (uint8_t)meter->thermal_counts}, 17);
        add_status(reply, '0');
    } else if (strcmp(command, "N5") == 0) {
        line_reply_add(reply, command, 2);
        add_reading(meter, GREEN_IN_RANGE_4, reply);
    } else if (strcmp(command, "X9") != 0) {
        line_reply_add(reply, command, 2);
        add_payload(meter, command, reply);
        add_status(reply, '0');
    }
}
