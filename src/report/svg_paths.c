#include "report/svg_paths.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

#define PATH_START " d=\""
#define DECIMALS 2

void svg_paths_shorten(char *svg, size_t *size)
{
    char *to = svg;
    bool in_path = false;
    int decimals = -1; /* Outside a fraction. */
    for (const char *from = svg; *from != '\0'; from++) {
        if (*from == '"') {
            const size_t lead = strlen(PATH_START) - 1;
            in_path = (size_t)(to - svg) >= lead && memcmp(to - lead, PATH_START, lead) == 0;
        }
        if (decimals >= 0 && isdigit((unsigned char)*from)) {
            decimals++;
        } else {
            decimals = in_path && *from == '.' ? 0 : -1;
        }
        if (decimals <= DECIMALS) {
            *to++ = *from;
        }
    }
    *to = '\0';
    *size = (size_t)(to - svg);
}
