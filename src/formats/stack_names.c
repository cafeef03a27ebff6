#include "formats/stack_names.h"

#include <string.h>
#include <strings.h>

#include "base/path.h"

enum stack_extension stack_extension_of(const char *name)
{
    static const char *const SPELLINGS[STACK_OTHER] = {
        [STACK_CINE] = "cine|cin", [STACK_CIHX] = "cihx", [STACK_CIH] = "cih",
        [STACK_MRAW] = "mraw",     [STACK_CHD] = "chd",   [STACK_TIFF] = "tif|tiff",
        [STACK_RAW] = "raw|raww",  [STACK_PNG] = "png"};
    const struct span extension = span_of(path_extension(name));
    enum stack_extension found = 0;
    while (found < STACK_OTHER && !span_is_one_of(extension, SPELLINGS[found])) {
        found++;
    }
    return found;
}

struct span stack_stem_of(const char *name)
{
    const char *base = path_base_name(name);
    const char *dot = strrchr(base, '.');
    return dot ? span_between(base, dot) : span_of(base);
}

const char *stack_find_sibling(const struct strings *entries, const char *name,
                               enum stack_extension extension)
{
    const struct span stem = stack_stem_of(name);
    const char *found = NULL;
    for (size_t i = 0; i < entries->count; i++) {
        const char *entry = entries->items[i];
        if (strncasecmp(entry, stem.start, stem.size) == 0 &&
            stack_stem_of(entry).size == stem.size && stack_extension_of(entry) == extension &&
            (!found || span_equals(stack_stem_of(entry), stem))) {
            found = entry;
        }
    }
    return found;
}

bool stack_is_foremost(const struct strings *entries, const char *name)
{
    for (enum stack_extension other = 0; other < stack_extension_of(name); other++) {
        if (stack_find_sibling(entries, name, other)) {
            return false;
        }
    }
    return true;
}
