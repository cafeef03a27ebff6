#include "acquire/spotread/child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#define CANNOT_RUN 127 /* The exit code, as a shell has it. */

/* The caller frees the list, but not its strings. */
static char **ended_by_null(const struct strings *strings)
{
    char **list = calloc(strings->count + 1, sizeof *list);
    for (size_t i = 0; list && i < strings->count; i++) {
        list[i] = strings->items[i];
    }
    return list;
}

/* posix_spawn cannot ask for a signal at the parent's death, so this follows a fork, and calls
 * nothing that takes a lock. */
static _Noreturn void become(char **argv, char **envp, int input, int output, pid_t parent)
{
    static const char complaint[] = "the program cannot be run on this machine\n";
    sigset_t none;
    sigemptyset(&none);
    /* Out of the way first, in case that a pipe got the number of a standard stream. */
    input = fcntl(input, F_DUPFD, STDERR_FILENO + 1);
    output = fcntl(output, F_DUPFD, STDERR_FILENO + 1);
    if (setsid() >= 0 && prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent &&
        dup2(input, STDIN_FILENO) >= 0 && dup2(output, STDOUT_FILENO) >= 0 &&
        dup2(output, STDERR_FILENO) >= 0 && sigprocmask(SIG_SETMASK, &none, NULL) == 0) {
        closefrom(STDERR_FILENO + 1);
        execve(argv[0], argv, envp);
        (void)!write(STDERR_FILENO, complaint, sizeof complaint - 1);
    }
    _exit(CANNOT_RUN);
}

/* Negative, with errno set, if it fails. */
static pid_t spawn(const struct strings *arguments, const struct strings *environment, int input,
                   int output)
{
    char **argv = ended_by_null(arguments);
    char **envp = ended_by_null(environment);
    const pid_t parent = getpid();
    const pid_t process = argv && argv[0] && envp ? fork() : -1;
    if (process == 0) {
        become(argv, envp, input, output, parent);
    }
    free(argv);
    free(envp);
    return process;
}

bool child_start(const struct strings *arguments, const struct strings *environment,
                 struct child *child, struct error *error)
{
    int input[2] = {-1, -1};
    int output[2] = {-1, -1};
    const pid_t process = pipe2(input, O_CLOEXEC) == 0 && pipe2(output, O_CLOEXEC) == 0
                              ? spawn(arguments, environment, input[0], output[1])
                              : -1;
    if (process < 0) {
        error_set_errno(error, "cannot start a process");
        close(input[1]);
        close(output[0]);
    }
    close(input[0]);
    close(output[1]);
    if (process < 0) {
        return false;
    }
    *child = (struct child){process, {.descriptor = input[1]}, {.descriptor = output[0]}};
    if (!stream_attach(&child->input, input[1], error) ||
        !stream_attach(&child->output, output[0], error)) {
        child_end(child);
        return false;
    }
    return true;
}

int child_end(struct child *child)
{
    int status = 0;
    if (child->process > 0) {
        kill(child->process, SIGKILL); /* It may not lead a group yet. */
        kill(-child->process, SIGKILL);
        while (waitpid(child->process, &status, 0) < 0 && errno == EINTR) {
        }
        close(child->input.descriptor);
        close(child->output.descriptor);
    }
    child->process = 0;
    return status;
}
