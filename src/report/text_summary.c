#include "report/text_summary.h"

#include <string.h>

#include "report/text_table.h"

#define LINE_COLUMNS 100

void text_wrapped(struct text *out, const char *lead, const char *words)
{
    const size_t indent = text_width(lead, strlen(lead));
    size_t column = indent;
    text_append(out, "%s", lead);
    while (*words) {
        const size_t size = strcspn(words, " ");
        const size_t width = text_width(words, size);
        if (column > indent && column + 1 + width > LINE_COLUMNS) {
            text_append(out, "\n%*s", (int)indent, "");
            column = indent;
        }
        const bool spaced = column > indent;
        text_append(out, "%s%.*s", spaced ? " " : "", (int)size, words);
        column += width + spaced;
        words += size + strspn(words + size, " ");
    }
    text_append(out, "\n");
}

void text_conclusion(struct text *out, enum verdict verdict, const struct findings *findings)
{
    static const char *const WORDS[] = {
        [VERDICT_NONE] = "none (nothing to judge)",
        [VERDICT_PASS] = "PASS",
        [VERDICT_INCONCLUSIVE] = "INCONCLUSIVE",
        [VERDICT_FAIL] = "FAIL",
    };
    if (findings->count > 0) {
        text_append(out, "\nFindings\n");
    }
    for (size_t i = 0; i < findings->count; i++) {
        char lead[32];
        text_format(lead, sizeof lead, "  %-16s ", finding_name(findings->items[i].code));
        text_wrapped(out, lead, findings->items[i].message);
    }
    text_append(out, "\nVerdict: %s\n", WORDS[verdict]);
}
