/* Every user of the machine can call the API, so what a request names must lie within the folders
 * that the daemon was given, or be an instrument. Thread-safe. */
#pragma once

#include "acquire/uri.h"
#include "base/path.h"

/* Both are absolute and hold no link. */
struct confines {
    const char *capture_root; /* Its subfolders are the sessions. */
    const char *data_folder;
};

/* The folder of the session `name`, which need not exist yet. */
bool confine_session(const struct confines *confines, const char *name, struct path *folder,
                     struct error *error);

/* The ordinary file at `name`, a path from the capture root. */
bool confine_file(const struct confines *confines, const char *name, struct path *file,
                  struct error *error);

/* Fails if a link in a session's folder leads out of the capture root, as a capture could be
 * written through it. It walks the whole folder, so it may take long. */
bool confine_links(const struct confines *confines, const char *folder, struct error *error);

/* Which instrument a URI means, whatever its options and however its port is spelt. */
struct device_key {
    char family[32];
    char unit[512]; /* Empty for whichever is found. */
};

/* Refuses a URI that names a file elsewhere, or a port that is no terminal. Opens nothing. */
bool confine_uri(const struct confines *confines, const struct uri *uri, struct device_key *key,
                 struct error *error);

bool device_keys_overlap(const struct device_key *a, const struct device_key *b);
