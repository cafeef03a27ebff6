/* The daemon's memory: sessions, their results and the job queue, in one SQLite file.
 *
 * What a call has written when it returns survives a power cut, and each call is written whole or
 * not at all. Any thread may use an open store. */
#pragma once

#include "base/error.h"

#define STORE_FILE "nitbench.db"

struct store;

/* Creates the data folder and the store if they are absent. Fails if another daemon has it open.
 * The caller closes it. */
struct store *store_open(const char *data_folder, struct error *error);

/* Safe on NULL. No other call may be under way. */
void store_close(struct store *store);
