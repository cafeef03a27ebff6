#pragma once

/* In rising order of gravity: a valid measurement that fails outranks whatever is missing. */
enum verdict {
    VERDICT_NONE, /* Nothing to judge. */
    VERDICT_PASS,
    VERDICT_INCONCLUSIVE,
    VERDICT_FAIL,
};

/* The verdict as it stands in JSON, such as "pass". */
const char *verdict_name(enum verdict verdict);

enum verdict verdict_worse(enum verdict a, enum verdict b);
