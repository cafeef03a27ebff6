/* cmocka, and the assertions that measurements need. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <gsl/gsl_errno.h>

#include "base/error.h"

/* A test, whose cmocka state is not used. */
#define TEST(name) static void name(void **state __attribute__((unused)))

#define RUN_TESTS(tests) (gsl_set_error_handler_off(), cmocka_run_group_tests(tests, NULL, NULL))

/* A NAN is near nothing. */
#define assert_near(got, want, tolerance) check_near(got, want, tolerance, #got, __FILE__, __LINE__)
#define assert_contains(string, part) check_contains(string, part, __FILE__, __LINE__)

/* Shows the error's message if the call failed. */
#define assert_succeeds(call, error)                                                               \
    ((call) ? (void)0 : check_fail((error)->message, __FILE__, __LINE__))

/* Unlike cmocka's own assertions, this tells static analysis that the test ends here. */
#define require(condition) ((condition) ? (void)0 : check_fail(#condition, __FILE__, __LINE__))

void check_near(double got, double want, double tolerance, const char *what, const char *file,
                int line);
void check_contains(const char *string, const char *part, const char *file, int line);
_Noreturn void check_fail(const char *message, const char *file, int line);
