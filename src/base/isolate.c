#include "base/isolate.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"

#define CHILD_NAME "nitbench-isolated"
#define CANCEL_CHECK_MS 50
#define PIPE_BYTES (1 << 20) /* The most that Linux grants by default. */
#define ANSWERS_DESCRIPTOR 3

/* Data and errors follow their message. */
struct message {
    enum {
        MESSAGE_PROGRESS,
        MESSAGE_DATA,
        MESSAGE_ERROR
    } kind;
    float fraction;
    size_t size;
};

static bool write_all(const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t put = write(ANSWERS_DESCRIPTOR, (const char *)bytes + done, size - done);
        if (put < 0 && errno != EINTR) {
            return false;
        }
        done += put > 0 ? (size_t)put : 0;
    }
    return true;
}

static bool send_message(struct message message, const void *bytes)
{
    return write_all(&message, sizeof message) && write_all(bytes, message.size);
}

bool isolate_send(const void *bytes, size_t size, struct error *error)
{
    return send_message((struct message){MESSAGE_DATA, 0, size}, bytes) ||
           FAIL_ERRNO(error, "cannot pass on the result");
}

static void send_progress(void *context, const char *stage, double fraction)
{
    (void)context;
    (void)stage;
    send_message((struct message){MESSAGE_PROGRESS, (float)fraction, 0}, NULL);
}

/* The limit comes on top of the data mapped already, which under a sanitizer is terabytes. */
static void limit_memory(size_t bytes)
{
    static const char FIELD[] = "VmData:";
    FILE *status = fopen("/proc/self/status", "re");
    if (!status) {
        return;
    }
    char line[256];
    while (fgets(line, sizeof line, status)) {
        if (strncmp(line, FIELD, sizeof FIELD - 1) == 0) {
            const rlim_t limit = strtoull(line + sizeof FIELD - 1, NULL, 10) * 1024 + bytes;
            setrlimit(RLIMIT_DATA, &(struct rlimit){limit, limit});
        }
    }
    fclose(status);
}

void isolate_serve(const struct isolated_work *work, int argc, char **argv)
{
    if (argc != 2 || strcmp(argv[0], CHILD_NAME) != 0 || strcmp(argv[1], work->name) != 0) {
        return;
    }
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    limit_memory(work->limit_bytes);
    const struct input_file input = {STDIN_FILENO, (uint64_t)lseek(STDIN_FILENO, 0, SEEK_END)};
    lseek(STDIN_FILENO, 0, SEEK_SET);
    struct error error = {{0}};
    if (!work->run(&input, &(struct progress){.report = send_progress}, &error)) {
        send_message((struct message){MESSAGE_ERROR, 0, sizeof error}, &error);
    }
    _exit(0);
}

static bool plan_descriptors(posix_spawn_file_actions_t *actions, int input, int answers)
{
    return posix_spawn_file_actions_adddup2(actions, input, STDIN_FILENO) == 0 &&
           posix_spawn_file_actions_adddup2(actions, answers, ANSWERS_DESCRIPTOR) == 0 &&
           posix_spawn_file_actions_addopen(actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0) ==
               0 &&
           posix_spawn_file_actions_adddup2(actions, STDOUT_FILENO, STDERR_FILENO) == 0 &&
           posix_spawn_file_actions_addclosefrom_np(actions, ANSWERS_DESCRIPTOR + 1) == 0;
}

/* A request to stop reaches the whole process group. It is the parent's to act on, or else a sound
 * file would be blamed for the child's death. */
static bool plan_signals(posix_spawnattr_t *attributes)
{
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    sigaddset(&blocked, SIGTERM);
    sigaddset(&blocked, SIGHUP);
    return posix_spawnattr_setsigmask(attributes, &blocked) == 0 &&
           posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGMASK) == 0;
}

/* Returns 0 or an errno. */
static int spawn(struct isolate *child, int input, int answers)
{
    char *const argv[] = {CHILD_NAME, (char *)child->work->name, NULL};
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    const int failure =
        plan_descriptors(&actions, input, answers) && plan_signals(&attributes)
            ? posix_spawn(&child->process, "/proc/self/exe", &actions, &attributes, argv, environ)
            : ENOMEM;
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

bool isolate_start(const struct isolated_work *work, const struct input_file *input,
                   const struct progress *progress, struct isolate *child, struct error *error)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return FAIL_ERRNO(error, "cannot start a process");
    }
    fcntl(ends[0], F_SETPIPE_SZ, PIPE_BYTES); /* Only for speed, so it may fail. */
    *child = (struct isolate){work, progress, 0, ends[0], clock_now_s() + work->limit_s};
    const int failure = spawn(child, input->descriptor, ends[1]);
    close(ends[1]);
    if (failure) {
        close(ends[0]);
        errno = failure;
        return FAIL_ERRNO(error, "cannot start a process");
    }
    return true;
}

/* Returns the status from waitpid. */
static int reap(struct isolate *child)
{
    int status = 0;
    if (child->process > 0) {
        kill(child->process, SIGKILL);
        while (waitpid(child->process, &status, 0) < 0 && errno == EINTR) {
        }
    }
    child->process = 0;
    return status;
}

static bool explain_death(struct isolate *child, struct error *error)
{
    const int status = reap(child);
    const char *cause = WIFSIGNALED(status) ? sigdescr_np(WTERMSIG(status)) : NULL;
    return FAIL(error, "%s crashed (%s); the file is probably damaged", child->work->name,
                cause ? cause : "it ended without an answer");
}

static bool await_answer(const struct isolate *child, struct error *error)
{
    do {
        if (progress_is_cancelled(child->progress)) {
            return FAIL(error, "cancelled");
        }
        if (clock_now_s() > child->deadline_s) {
            return FAIL(error, "%s was stopped after %g s; the file is probably damaged",
                        child->work->name, child->work->limit_s);
        }
    } while (poll(&(struct pollfd){child->answers, POLLIN, 0}, 1, CANCEL_CHECK_MS) <= 0);
    return true;
}

static bool read_all(struct isolate *child, void *bytes, size_t size, struct error *error)
{
    for (size_t done = 0; done < size;) {
        if (!await_answer(child, error)) {
            return false;
        }
        const ssize_t got = read(child->answers, (char *)bytes + done, size - done);
        if (got == 0 || (got < 0 && errno != EINTR)) {
            return explain_death(child, error);
        }
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

static bool receive_error(struct isolate *child, struct error *error)
{
    struct error sent;
    return read_all(child, &sent, sizeof sent, error) &&
           FAIL(error, "%.*s", (int)sizeof sent.message - 1, sent.message);
}

bool isolate_receive(struct isolate *child, void *bytes, size_t size, struct error *error)
{
    struct message message = {0};
    do {
        if (!read_all(child, &message, sizeof message, error)) {
            return false;
        }
    } while (message.kind == MESSAGE_PROGRESS &&
             progress_step(child->progress, child->work->stage, message.fraction, error));
    if (message.kind == MESSAGE_PROGRESS) {
        return false;
    }
    if (message.kind == MESSAGE_ERROR) {
        return receive_error(child, error);
    }
    if (message.kind != MESSAGE_DATA || message.size != size) {
        return FAIL(error, "%s gave a garbled answer", child->work->name);
    }
    return read_all(child, bytes, size, error);
}

void isolate_end(struct isolate *child)
{
    reap(child);
    close(child->answers);
}
