#include "support/check.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void check_fail(const char *message, const char *file, int line)
{
    print_error("%s\n", message);
    _fail(file, line);
    abort();
}

void check_near(double got, double want, double tolerance, const char *what, const char *file,
                int line)
{
    if (!(fabs(got - want) <= tolerance)) {
        print_error("%s is %.9g, expected %.9g ± %.3g\n", what, got, want, tolerance);
        _fail(file, line);
    }
}

void check_contains(const char *string, const char *part, const char *file, int line)
{
    if (!string || !strstr(string, part)) {
        print_error("\"%s\" lacks \"%s\"\n", string ? string : "(null)", part);
        _fail(file, line);
    }
}
