#include "support/program.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/check.h"
#include "support/scratch.h"

static struct text contents(const struct path *path)
{
    struct text text = {0};
    FILE *file = fopen(path->string, "rb");
    require(file);
    char block[4096];
    for (size_t size; (size = fread(block, 1, sizeof block, file)) > 0;) {
        text_append(&text, "%.*s", (int)size, block);
    }
    fclose(file);
    return text;
}

static struct run spawn(const char *program, const char *const *argv)
{
    require(program);
    const struct path out = scratch_write_text("program.out", "");
    const struct path err = scratch_write_text("program.err", "");
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, out.string, O_WRONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, err.string, O_WRONLY, 0);
    pid_t child = 0;
    require(posix_spawnp(&child, program, &actions, NULL, (char *const *)argv, environ) == 0);
    posix_spawn_file_actions_destroy(&actions);
    int status = 0;
    require(waitpid(child, &status, 0) == child && WIFEXITED(status));
    return (struct run){WEXITSTATUS(status), contents(&out), contents(&err)};
}

struct run run_program(const char *const *argv)
{
    return spawn(getenv("NITBENCH"), argv);
}

struct run run_tool(const char *const *argv)
{
    return spawn(argv[0], argv);
}

void run_free(struct run *run)
{
    text_free(&run->out);
    text_free(&run->err);
}
