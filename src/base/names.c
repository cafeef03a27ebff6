#include "base/names.h"

#include <ctype.h>
#include <string.h>

#include "base/path.h"
#include "base/span.h"

#define SETTINGS_NAME "session.ini"

/* A comma is a decimal mark, as in "23,976". */
struct name name_canonical(const char *name)
{
    struct name result = {0};
    for (size_t i = 0; name[i] && i + 1 < sizeof result.string; i++) {
        const int letter = tolower((unsigned char)name[i]);
        result.string[i] = (char)(letter == '\\'                   ? '/'
                                  : letter == '_' || letter == ' ' ? '-'
                                  : letter == ','                  ? '.'
                                                                   : letter);
    }
    char *british = strstr(result.string, "centre");
    if (british) {
        british[4] = 'e';
        british[5] = 'r';
    }
    return result;
}

struct name name_canonical_stem(const char *file)
{
    struct name stem = name_canonical(file);
    const size_t extension = strlen(path_extension(file));
    const size_t length = strlen(stem.string);
    if (extension > 0 && extension < length) {
        stem.string[length - extension - 1] = '\0';
    }
    return stem;
}

/* Notepad adds ".txt", and Explorer hides it. The plain name sorts first, and so wins. */
bool name_is_settings(const char *name)
{
    return strcasecmp(name, SETTINGS_NAME) == 0 || strcasecmp(name, SETTINGS_NAME ".txt") == 0;
}

bool name_is_edid(const char *name)
{
    return span_is_one_of(span_of(name), "edid|edid.bin|edid.dat|edid.raw|edid.hex|edid.txt");
}

bool name_means(const char *name, const char *file)
{
    const struct name wanted = name_canonical(name);
    const char *plain = wanted.string + (strncmp(wanted.string, "./", 2) == 0 ? 2 : 0);
    return strcmp(name_canonical(file).string, plain) == 0;
}

const char *name_find(const struct strings *files, const char *name)
{
    const char *found = NULL;
    for (size_t i = 0; i < files->count; i++) {
        if (strcmp(files->items[i], name) == 0) {
            return files->items[i];
        }
        if (!found && name_means(name, files->items[i])) {
            found = files->items[i];
        }
    }
    return found;
}
