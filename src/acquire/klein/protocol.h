/* The replies of Klein's colorimeters, as in Klein's KClmtr SDK and ArgyllCMS. A reply is the two
 * letters of its command, a binary payload, '<', a status byte and '>'. Thread-safe. */
#pragma once

#include "acquire/driver.h"

#define KLEIN_PLAIN_SIZE 5     /* J1 to J8 */
#define KLEIN_MODEL_SIZE 21    /* P0 */
#define KLEIN_FIRMWARE_SIZE 13 /* P2 */
#define KLEIN_READING_SIZE 15  /* N5 */
#define KLEIN_COUNTS_SIZE 20   /* M6, which alone does not repeat its command */
#define KLEIN_BLACK_SIZE 43    /* B9 */
#define KLEIN_FRAME_SIZE 96    /* T2, eight times a second */
#define KLEIN_FRAME_SAMPLES 32

struct klein_reading {
    struct xyz color;
    unsigned green_range; /* From 1, the most sensitive, to 6. */
};

struct klein_frame {
    uint16_t counts[KLEIN_FRAME_SAMPLES];
    uint8_t ranges; /* Of all three channels, as the meter packs them. */
};

/* Whether it starts with `echo`, which may be empty, and ends as a reply does. */
bool klein_is_framed(const uint8_t *reply, size_t size, const char *echo);

uint8_t klein_status(const uint8_t *reply, size_t size);

/* Whether the status only says that the meter has yet to find its range. */
bool klein_is_ranging(uint8_t status);

bool klein_check_status(uint8_t status, struct error *error);

/* These take a framed reply of their size. */
bool klein_parse_model(const uint8_t *reply, struct identity *identity, struct error *error);
void klein_parse_firmware(const uint8_t *reply, struct identity *identity);
bool klein_parse_reading(const uint8_t *reply, struct klein_reading *reading, struct error *error);
bool klein_check_temperature(const uint8_t *counts_reply, struct error *error);
bool klein_check_black(const uint8_t *reply, struct error *error);

/* Takes any KLEIN_FRAME_SIZE bytes. */
bool klein_parse_frame(const uint8_t *bytes, struct klein_frame *frame, struct error *error);
