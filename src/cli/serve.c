#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/commands.h"
#include "cli/limits_flag.h"
#include "cli/output.h"
#include "server/daemon.h"

/* How long an orderly stop may take before the process ends without it. */
#define STOP_TIMEOUT_S 4

static void print_line(void *context, const char *line)
{
    (void)context;
    fprintf(stderr, "%s\n", line);
}

/* The XDG Base Directory Specification has a relative XDG_DATA_HOME ignored. */
static bool find_data_folder(const struct arguments *arguments, struct path *folder,
                             struct error *error)
{
    const char *given = flag_text(arguments, "data", NULL);
    const char *data_home = getenv("XDG_DATA_HOME");
    const char *home = getenv("HOME");
    if (given) {
        return given[0] ? path_join(folder, "", given, error)
                        : FAIL(error, "--data needs a folder");
    }
    if (data_home && data_home[0] == '/') {
        return path_join(folder, data_home, "nitbench", error);
    }
    if (home && home[0]) {
        return path_join(folder, home, ".local/share/nitbench", error);
    }
    return FAIL(error, "neither XDG_DATA_HOME nor HOME is set; name a data folder with --data");
}

static bool read_options(const struct arguments *arguments, struct daemon_options *options,
                         struct path *data_folder, struct error *error)
{
    *options = (struct daemon_options){
        .data_folder = data_folder->string,
        .watched_folder = flag_text(arguments, "watch", NULL),
        .limits_file = flag_text(arguments, "limits", NULL),
        .demo = flag_is_given(arguments, "demo"),
        .pace = USUAL_PACE,
        .logger = {.write = print_line},
    };
    if (!address_parse(flag_text(arguments, "listen", DEFAULT_ADDRESS), &options->address, error)) {
        error_prefix(error, "--listen");
        return false;
    }
    if (options->watched_folder && !options->watched_folder[0]) {
        return FAIL(error, "--watch needs a folder");
    }
    return find_data_folder(arguments, data_folder, error);
}

/* Before any thread starts, so that all inherit the mask and only sigwait sees these. */
static sigset_t hold_stop_signals(void)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    return signals;
}

/* A thread may hang on a share that has gone. The store needs no closing to be whole. */
static void end_now(int signal_number)
{
    (void)signal_number;
    _exit(EXIT_SUCCESS);
}

static int run_serve(const struct arguments *arguments)
{
    struct daemon_options options;
    struct path data_folder;
    struct error error;
    if (!read_options(arguments, &options, &data_folder, &error)) {
        return output_error(&error);
    }
    signal(SIGPIPE, SIG_IGN); /* Whoever reads the log may leave. */
    const sigset_t stop_signals = hold_stop_signals();
    struct daemon *daemon = daemon_start(&options, &error);
    if (!daemon) {
        return output_error(&error);
    }
    const union address address = daemon_address(daemon);
    log_line(&options.logger, "listening on http://%s/", address_format(&address).string);
    log_line(&options.logger, "keeping results in %s", options.data_folder);
    if (options.watched_folder) {
        log_line(&options.logger, "watching %s", options.watched_folder);
    }
    if (options.limits_file) {
        log_line(&options.logger, "judging by the limits in %s", options.limits_file);
    }

    int signal_number = 0;
    sigwait(&stop_signals, &signal_number);
    signal(SIGALRM, end_now);
    alarm(STOP_TIMEOUT_S);
    daemon_stop(daemon);
    log_line(&options.logger, "stopped");
    return EXIT_SUCCESS;
}

static const struct flag FLAGS[] = {
    {"listen", "ADDRESS:PORT",
     "a loopback address (default " DEFAULT_ADDRESS "; port 0 picks one)"},
    {"data", "DIR", "where results are kept (default ~/.local/share/nitbench)"},
    {"watch", "DIR", "analyse each capture folder in DIR, and again when it changes"},
    LIMITS_FLAG,
    {"demo", NULL, "add sessions of simulated displays"},
    {0},
};

static const char *const EXAMPLES[] = {
    "nitbench serve --demo",
    "nitbench serve --watch ~/captures --limits lab.ini",
    "nitbench serve --listen 127.0.0.1:9000 --data /var/lib/nitbench --watch /mnt/lab",
    NULL,
};

const struct command SERVE_COMMAND = {
    .name = "serve",
    .summary = "run the daemon and its dashboard",
    .inputs = "",
    .description =
        "Serves the dashboard and the HTTP API, and analyses the capture folders that appear in "
        "the watched folder. Captures taken through the API go there too. It runs until SIGTERM or "
        "Ctrl-C, and logs to standard error.",
    .flags = FLAGS,
    .examples = EXAMPLES,
    .run = run_serve,
};
