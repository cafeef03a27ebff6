#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/isolate.h"
#include "base/parallel.h"
#include "support/check.h"
#include "support/scratch.h"

#define LIMIT_BYTES ((size_t)64 << 20)

/* A decoder that behaves as the first letter of its input says. */
static bool obey(const struct input_file *input, const struct progress *progress,
                 struct error *error)
{
    char order = 0;
    if (!input_file_read(input, 0, &order, 1, error) ||
        !progress_step(progress, "trial", 0.5, error)) {
        return false;
    }
    static void *volatile hoard;
    switch (order) {
    case 'c':
        raise(SIGSEGV);
        break;
    case 'a':
        abort();
    case 'h':
        pause();
        break;
    case 'm':
        hoard = malloc(4 * LIMIT_BYTES);
        order = hoard ? 'm' : 0;
        break;
    default:
        puts("chatter that must not reach the answer");
        fflush(stdout);
    }
    return order ? isolate_send(&order, 1, error) : FAIL_MEMORY(error);
}

static const struct isolated_work PATIENT = {"the decoder", "trial", 200, LIMIT_BYTES, obey};
static const struct isolated_work HASTY = {"the hasty decoder", "trial", 0.1, LIMIT_BYTES, obey};
ISOLATE_REGISTER(PATIENT)
ISOLATE_REGISTER(HASTY)

/* The letter that came back, or 0. */
static char ask(const struct isolated_work *work, const char *path, const struct progress *progress,
                struct error *error)
{
    struct input_file input;
    struct isolate child;
    char answer = 0;
    if (input_file_open(path, &input, error) &&
        isolate_start(work, &input, progress, &child, error)) {
        isolate_receive(&child, &answer, 1, error);
        isolate_end(&child);
    }
    input_file_close(&input);
    return answer;
}

static struct error failure_of(const struct isolated_work *work, const char *order,
                               const struct progress *progress)
{
    struct error error;
    assert_int_equal(ask(work, scratch_write_text("order", order).string, progress, &error), 0);
    assert_true(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
    return error;
}

TEST(a_crash_is_an_error)
{
    assert_contains(failure_of(&PATIENT, "crash", NULL).message, "the decoder crashed");
    assert_contains(failure_of(&PATIENT, "abort", NULL).message, "crashed (Aborted)");
}

TEST(a_hang_is_stopped)
{
    assert_contains(failure_of(&HASTY, "hang", NULL).message, "stopped after 0.1 s");
}

TEST(memory_is_limited)
{
    failure_of(&PATIENT, "memory", NULL);
}

TEST(the_childs_own_error_comes_back)
{
    assert_contains(failure_of(&PATIENT, "", NULL).message, "is truncated");
}

static void cancel_halfway(void *cancelled, const char *stage, double fraction)
{
    assert_string_equal(stage, "trial");
    assert_near(fraction, 0.5, 0);
    atomic_store((atomic_bool *)cancelled, true);
}

TEST(a_silent_child_can_be_cancelled)
{
    atomic_bool cancelled = false;
    const struct progress progress = {cancel_halfway, &cancelled, &cancelled};
    assert_string_equal(failure_of(&PATIENT, "hang", &progress).message, "cancelled");
}

struct crowd {
    struct path paths[2];
    char answers[8];
};

static void ask_in_crowd(void *context, size_t index)
{
    struct crowd *crowd = context;
    struct error error;
    crowd->answers[index] = ask(&PATIENT, crowd->paths[index % 2].string, NULL, &error);
}

TEST(one_threads_crash_leaves_the_others_their_answers)
{
    struct crowd crowd = {
        .paths = {scratch_write_text("good", "x"), scratch_write_text("bad", "abort")}};
    parallel_set_limit(4);
    parallel_for(sizeof crowd.answers, ask_in_crowd, &crowd);
    assert_memory_equal(crowd.answers, "x\0x\0x\0x\0", sizeof crowd.answers);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_crash_is_an_error),
        cmocka_unit_test(a_hang_is_stopped),
        cmocka_unit_test(memory_is_limited),
        cmocka_unit_test(the_childs_own_error_comes_back),
        cmocka_unit_test(a_silent_child_can_be_cancelled),
        cmocka_unit_test(one_threads_crash_leaves_the_others_their_answers),
    };
    return RUN_TESTS(tests);
}
