#include "base/parallel.h"

#include <stdatomic.h>
#include <unistd.h>

#include "support/check.h"

#define SIDE 12

struct tally {
    atomic_int visits[SIDE][SIDE];
    atomic_uint at_work;
    atomic_bool over_limit;
};

struct row {
    struct tally *tally;
    size_t index;
};

static void visit_cell(void *context, size_t column)
{
    const struct row *row = context;
    struct tally *tally = row->tally;
    if (atomic_fetch_add(&tally->at_work, 1) >= parallel_limit()) {
        atomic_store(&tally->over_limit, true);
    }
    atomic_fetch_add(&tally->visits[row->index][column], 1);
    usleep(50);
    atomic_fetch_sub(&tally->at_work, 1);
}

static void visit_row(void *tally, size_t index)
{
    parallel_for(SIDE, visit_cell, &(struct row){tally, index});
}

TEST(nested_loops_visit_each_index_once_within_the_limit)
{
    for (unsigned limit = 1; limit <= 5; limit++) {
        struct tally tally = {0};
        parallel_set_limit(limit);
        parallel_for(SIDE, visit_row, &tally);
        assert_false(atomic_load(&tally.over_limit));
        for (size_t cell = 0; cell < SIDE * SIDE; cell++) {
            assert_int_equal(atomic_load(&tally.visits[cell / SIDE][cell % SIDE]), 1);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nested_loops_visit_each_index_once_within_the_limit),
    };
    return RUN_TESTS(tests);
}
