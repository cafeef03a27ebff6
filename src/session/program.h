/* One logo program's standing in a session. */
#pragma once

#include "base/text.h"
#include "base/verdict.h"
#include "session/capture.h"

struct program {
    enum verdict verdict;
    bool is_sought;          /* It counts for the session's verdict. */
    char tier[TIER_SIZE];    /* Such as "144" or "tb400". Empty unless it passed and has tiers. */
    struct strings missing;  /* What is still to be captured, in words that hold the file's stem. */
    struct strings failures; /* What breaks a limit, and by how much. */
};

/* Each adds its words to the list, and makes the verdict at least that grave. */
void program_lacks(struct program *program, const char *format, ...) PRINTF_LIKE(2, 3);
void program_fails(struct program *program, const char *format, ...) PRINTF_LIKE(2, 3);

/* Lists an inconclusive capture as missing, with the findings that make it so. */
void program_asks_again(struct program *program, const struct capture *capture);

/* Marks the programs that count, and gives the worst verdict of those. Where the goals name none, a
 * display need meet only one of AdaptiveSync and MediaSync. */
enum verdict programs_decide(struct program programs[PROGRAM_COUNT], const struct goals *goals);

void program_free(struct program *program);
