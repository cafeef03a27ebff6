/* The replies of a Konica Minolta CA-410, as public drivers such as colour-specio read them: OKnn
 * or ERnn, then fields after commas. Each function takes a line without its CR. Thread-safe. */
#pragma once

#include "acquire/driver.h"

#define CA410_LINE_SIZE 256

/* Fails on an error code, which it explains, and on a line that starts with no code. */
bool ca410_check_code(const char *line, struct error *error);

/* The reply to IDO,0,1. False if it is anything else. */
bool ca410_parse_identity(const char *line, struct identity *identity);

/* The reply to STR: one digit, from 0 to `greatest`. */
bool ca410_parse_state(const char *line, int greatest, int *state, struct error *error);

/* The reply to MES,2, in the meter's present unit. */
bool ca410_parse_color(const char *line, struct xyz *color, struct error *error);

/* The reply to MES,1 in flicker mode, and then that to JDR,1,0. */
bool ca410_check_flicker(const char *line, struct error *error);
bool ca410_parse_jeita(const char *line, double *jeita_db, struct error *error);
