#include "acquire/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

bool stream_attach(struct stream *stream, int descriptor, struct error *error)
{
    *stream = (struct stream){.descriptor = descriptor};
    const int flags = fcntl(descriptor, F_GETFL);
    return (flags >= 0 && fcntl(descriptor, F_SETFL, flags | O_NONBLOCK) == 0) ||
           FAIL_ERRNO(error, "the connection");
}

static bool may_try_again(void)
{
    return errno == EAGAIN || errno == EINTR;
}

static bool fail_as_ended(struct stream *stream, const struct wait *wait, struct error *error)
{
    stream->has_ended = true;
    return FAIL(error, "the connection was lost while waiting for %s", wait->subject);
}

/* A pipe has no MSG_NOSIGNAL, so the signal is held back for this thread and then taken. */
static ssize_t write_without_signal(int descriptor, const void *bytes, size_t size)
{
    sigset_t broken_pipe;
    sigset_t before;
    sigemptyset(&broken_pipe);
    sigaddset(&broken_pipe, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &broken_pipe, &before);
    const ssize_t written = write(descriptor, bytes, size);
    const int cause = errno;
    sigtimedwait(&broken_pipe, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    errno = cause;
    return written;
}

bool stream_write(struct stream *stream, const void *bytes, size_t size, const struct wait *wait,
                  struct error *error)
{
    for (size_t done = 0; done < size;) {
        if (!wait_for_descriptor(wait, stream->descriptor, POLLOUT, error)) {
            return false;
        }
        const ssize_t written =
            write_without_signal(stream->descriptor, (const char *)bytes + done, size - done);
        if (written < 0 && !may_try_again()) {
            return fail_as_ended(stream, wait, error);
        }
        done += written > 0 ? (size_t)written : 0;
        if (done < size && !wait_goes_on(wait, error)) {
            return false;
        }
    }
    return true;
}

/* Leaves at least one byte in the buffer. */
static bool fill(struct stream *stream, const struct wait *wait, struct error *error)
{
    while (stream->start == stream->end) {
        if (progress_is_cancelled(wait->progress)) {
            return wait_goes_on(wait, error);
        }
        if (!wait_for_descriptor(wait, stream->descriptor, POLLIN, error)) {
            return false;
        }
        const ssize_t count = read(stream->descriptor, stream->buffer, sizeof stream->buffer);
        if (count > 0) {
            stream->start = 0;
            stream->end = (size_t)count;
        } else if (count == 0 || !may_try_again()) {
            return fail_as_ended(stream, wait, error);
        } else if (!wait_goes_on(wait, error)) {
            return false;
        }
    }
    return true;
}

bool stream_read_some(struct stream *stream, void *bytes, size_t size, size_t *count,
                      const struct wait *wait, struct error *error)
{
    if (!fill(stream, wait, error)) {
        return false;
    }
    const size_t held = stream->end - stream->start;
    *count = held < size ? held : size;
    memcpy(bytes, stream->buffer + stream->start, *count);
    stream->start += *count;
    return true;
}

bool stream_read(struct stream *stream, void *bytes, size_t size, const struct wait *wait,
                 struct error *error)
{
    for (size_t done = 0, count = 0; done < size; done += count) {
        if (!stream_read_some(stream, (char *)bytes + done, size - done, &count, wait, error)) {
            if (done > 0 && !progress_is_cancelled(wait->progress)) {
                error_prefix(error, "only %zu of %zu bytes came", done, size);
            }
            return false;
        }
    }
    return true;
}

bool stream_read_line(struct stream *stream, char terminator, char *line, size_t size,
                      const struct wait *wait, struct error *error)
{
    for (size_t length = 0; length < size; length++) {
        line[length] = '\0';
        if (!fill(stream, wait, error)) {
            if (length > 0 && !progress_is_cancelled(wait->progress)) {
                error_prefix(error, "a line broke off after %zu bytes", length);
            }
            return false;
        }
        const char next = stream->buffer[stream->start++];
        if (next == terminator) {
            return true;
        }
        if (next == '\0') {
            return FAIL(error, "%s is garbled: it is not text", wait->subject);
        }
        if (length + 1 < size) {
            line[length] = next;
        }
    }
    return FAIL(error, "%s is garbled: no line end in %zu bytes", wait->subject, size);
}

bool stream_drain(struct stream *stream, double quiet_s, const struct wait *wait,
                  struct error *error)
{
    do {
        stream->start = stream->end;
        struct pollfd watched = {.fd = stream->descriptor, .events = POLLIN};
        const int ready = poll(&watched, 1, (int)ceil(1000 * quiet_s));
        if (ready == 0) {
            return true;
        }
        if (ready > 0 && !fill(stream, wait, error)) {
            return false;
        }
    } while (wait_goes_on(wait, error));
    return false;
}
