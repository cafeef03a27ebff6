#include "cli/progress_bar.h"

#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/text.h"

#define FIRST_DRAW_AFTER_S 0.3
#define REDRAW_AFTER_S 0.1
#define BAR_COLUMNS 30
#define USUAL_COLUMNS 80
#define ERASE_LINE "\r\033[K"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static double next_draw_s;
static bool is_drawn;

/* A line that wrapped could not be erased. */
static size_t terminal_columns(void)
{
    struct winsize size = {0};
    const bool is_known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    return is_known ? size.ws_col : USUAL_COLUMNS;
}

static void draw(void *context, const char *stage, double fraction)
{
    (void)context;
    pthread_mutex_lock(&lock);
    if (clock_now_s() >= next_draw_s) {
        const double share = fmin(fmax(fraction, 0), 1);
        char bar[BAR_COLUMNS + 1] = {0};
        for (int column = 0; column < BAR_COLUMNS; column++) {
            bar[column] = column < share * BAR_COLUMNS ? '#' : '.';
        }
        char line[USUAL_COLUMNS];
        const size_t columns = terminal_columns();
        text_format(line, columns < sizeof line ? columns : sizeof line, "%3.0f %% [%s] %s",
                    100 * share, bar, stage);
        fprintf(stderr, ERASE_LINE "%s", line);
        is_drawn = true;
        next_draw_s = clock_now_s() + REDRAW_AFTER_S;
    }
    pthread_mutex_unlock(&lock);
}

const struct progress *progress_bar(void)
{
    static const struct progress BAR = {.report = draw};
    pthread_mutex_lock(&lock);
    if (next_draw_s == 0) {
        next_draw_s = clock_now_s() + FIRST_DRAW_AFTER_S;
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
