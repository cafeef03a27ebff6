#include "cli/progress_bar.h"

#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define FIRST_DRAW_AFTER_S 0.3
#define REDRAW_AFTER_S 0.1
#define BAR_COLUMNS 30
#define ERASE_LINE "\r\033[K"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static double next_draw_s;
static bool is_drawn;

static double now_s(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void draw(void *context, const char *stage, double fraction)
{
    (void)context;
    pthread_mutex_lock(&lock);
    if (now_s() >= next_draw_s) {
        const double share = fmin(fmax(fraction, 0), 1);
        char bar[BAR_COLUMNS + 1] = {0};
        for (int column = 0; column < BAR_COLUMNS; column++) {
            bar[column] = column < share * BAR_COLUMNS ? '#' : '.';
        }
        fprintf(stderr, ERASE_LINE "[%s] %3.0f %%  %.38s", bar, 100 * share, stage);
        is_drawn = true;
        next_draw_s = now_s() + REDRAW_AFTER_S;
    }
    pthread_mutex_unlock(&lock);
}

const struct progress *progress_bar(void)
{
    static const struct progress BAR = {.report = draw};
    pthread_mutex_lock(&lock);
    if (next_draw_s == 0) {
        next_draw_s = now_s() + FIRST_DRAW_AFTER_S;
    }
    pthread_mutex_unlock(&lock);
    return isatty(STDERR_FILENO) ? &BAR : NULL;
}

void progress_bar_clear(void)
{
    pthread_mutex_lock(&lock);
    if (is_drawn) {
        fputs(ERASE_LINE, stderr);
        is_drawn = false;
    }
    pthread_mutex_unlock(&lock);
}
