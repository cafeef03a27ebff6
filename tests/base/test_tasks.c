#include "base/tasks.h"

#include "support/check.h"

#define COUNT 200

static atomic_int calls[COUNT];

static bool fail_from(const void *context, size_t index, struct error *error)
{
    atomic_fetch_add(&calls[index], 1);
    return index < *(const size_t *)context || FAIL(error, "task %zu.", index);
}

static bool run_failing_from(size_t first_bad, size_t most_at_once, struct error *error)
{
    for (size_t i = 0; i < COUNT; i++) {
        atomic_store(&calls[i], 0);
    }
    const struct tasks tasks = {COUNT, fail_from, &first_bad, NULL, "testing", most_at_once};
    return tasks_run(&tasks, error);
}

TEST(each_task_runs_once)
{
    for (size_t most_at_once = 0; most_at_once < 4; most_at_once++) {
        struct error error;
        assert_true(run_failing_from(COUNT, most_at_once, &error));
        for (size_t i = 0; i < COUNT; i++) {
            assert_int_equal(atomic_load(&calls[i]), 1);
        }
    }
}

TEST(the_lowest_failure_is_told_and_stops_the_rest)
{
    for (size_t most_at_once = 1; most_at_once < 5; most_at_once++) {
        struct error error;
        assert_false(run_failing_from(70, most_at_once, &error));
        assert_contains(error.message, "task 70.");
        assert_int_equal(atomic_load(&calls[70 + most_at_once]), 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_task_runs_once),
        cmocka_unit_test(the_lowest_failure_is_told_and_stops_the_rest),
    };
    return RUN_TESTS(tests);
}
