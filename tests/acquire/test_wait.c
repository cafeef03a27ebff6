#include "acquire/wait.h"

#include <poll.h>
#include <unistd.h>

#include "support/check.h"

TEST(a_wait_ends_by_data_by_time_or_by_a_cancel)
{
    int ends[2];
    struct error error;
    const atomic_bool cancelled = true;
    const struct progress progress = {.cancelled = &cancelled};
    require(pipe(ends) == 0);

    struct wait wait = wait_start("the reply", 0.01, NULL);
    assert_false(wait_for_descriptor(&wait, ends[0], POLLIN, &error));
    assert_contains(error.message, "0.01 s in vain for the reply");
    assert_int_equal(write(ends[1], "x", 1), 1);
    assert_true(wait_for_descriptor(&wait, ends[0], POLLIN, &error));

    wait = wait_start("nothing", 1000, &progress);
    assert_false(wait_for_descriptor(&wait, ends[1], POLLIN, &error));
    assert_string_equal(error.message, "cancelled");
    assert_false(wait_pause(1000, &progress, &error));
    close(ends[0]);
    close(ends[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wait_ends_by_data_by_time_or_by_a_cancel),
    };
    return RUN_TESTS(tests);
}
