/* One logo program's standing in a session. */
#pragma once

#include "base/text.h"
#include "base/verdict.h"
#include "session/capture.h"

enum program_id {
    PROGRAM_ADAPTIVESYNC,
    PROGRAM_MEDIASYNC,
    PROGRAM_CLEARMR,
    PROGRAM_DISPLAYHDR,
    PROGRAM_COUNT,
};

struct program {
    enum verdict verdict;
    char tier[16];           /* Such as "144" or "tb400". Empty unless it passed and has tiers. */
    struct strings missing;  /* What is still to be captured, in words that hold the file's stem. */
    struct strings failures; /* What breaks a limit, and by how much. */
};

/* "adaptivesync", as in JSON. */
const char *program_key(enum program_id id);
/* "AdaptiveSync", as VESA writes it. */
const char *program_title(enum program_id id);

/* Each adds its words to the list, and makes the verdict at least that grave. */
void program_lacks(struct program *program, const char *format, ...) PRINTF_LIKE(2, 3);
void program_fails(struct program *program, const char *format, ...) PRINTF_LIKE(2, 3);

/* Lists an inconclusive capture as missing, with the findings that make it so. */
void program_asks_again(struct program *program, const struct capture *capture);

/* A display need meet only one of AdaptiveSync and MediaSync; of the rest, the worst counts. */
enum verdict programs_verdict(const struct program programs[PROGRAM_COUNT]);

void program_free(struct program *program);
