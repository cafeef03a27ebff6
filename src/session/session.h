/* A capture folder in, the verdict of each logo program out. */
#pragma once

#include "session/inputs.h"
#include "session/layout.h"
#include "session/program.h"

#define SESSION_NAME_SIZE 256

struct session {
    char name[SESSION_NAME_SIZE]; /* The folder's. */
    enum cts_revision revision;
    enum hdr_revision hdr_revision;
    struct setup setup;
    struct layout layout; /* Its captures are measured. */
    struct inputs inputs;
    struct goals goals; /* As applied. */
    struct program programs[PROGRAM_COUNT];
    struct findings findings;
    enum verdict verdict;
};

/* A file that cannot be read is a finding. It fails only if the folder cannot be listed, memory
 * runs out or it is cancelled. On success the caller frees `session` with session_free. Nothing in
 * the folder is written to. Thread-safe. */
bool session_analyze(const char *folder, const struct session_options *options,
                     struct session *session, struct error *error);

/* The name that the session of a folder has. */
void session_name_of(const char *folder, char name[SESSION_NAME_SIZE]);

/* Safe on a zeroed session, and twice. */
void session_free(struct session *session);
