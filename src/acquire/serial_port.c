#include "acquire/serial_port.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"

static bool fail_to_open(const char *path, struct error *error)
{
    switch (errno) {
    case ENOENT:
        return FAIL(
            error,
            "there is no port %s; plug the meter in, or look for its name in /dev/serial/by-id",
            path);
    case EACCES:
        return FAIL(error, "no permission to open %s; join the group that owns it, usually dialout",
                    path);
    case EBUSY:
    case EWOULDBLOCK:
        return FAIL(error, "%s is in use; close the program that has it open", path);
    case ENOTTY:
        return FAIL(error, "%s is not a serial port", path);
    default:
        return FAIL_ERRNO(error, path);
    }
}

static bool set_line(int descriptor, speed_t speed, tcflag_t framing)
{
    struct termios line;
    if (tcgetattr(descriptor, &line) != 0) {
        return false;
    }
    /* Without IGNPAR and PARMRK, a byte damaged on the wire is read as NUL. */
    line.c_iflag = framing & PARENB ? INPCK : 0;
    line.c_oflag = 0;
    line.c_lflag = 0;
    line.c_cflag = framing | CLOCAL | CREAD | HUPCL;
    line.c_cc[VMIN] = 1;
    line.c_cc[VTIME] = 0;
    cfsetspeed(&line, speed);
    if (tcsetattr(descriptor, TCSANOW, &line) == 0) {
        return true;
    }
    /* A virtual port has no wire, and refuses any other data bits and parity than these. */
    line.c_cflag = (line.c_cflag & ~(tcflag_t)(CSIZE | PARENB)) | CS8;
    return errno == EINVAL && tcsetattr(descriptor, TCSANOW, &line) == 0;
}

/* A file that is no device is never opened. Sets errno on failure. */
static int open_device(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        return -1;
    }
    if (!S_ISCHR(status.st_mode)) {
        errno = ENOTTY;
        return -1;
    }
    return open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
}

bool serial_port_open(struct serial_port *port, const struct uri *uri, speed_t speed,
                      tcflag_t framing, struct error *error)
{
    port->timeout_s = 0;
    if (!uri->target[0]) {
        return FAIL(
            error,
            "name the serial port, as in %s:/dev/serial/by-id/NAME; ports are never searched",
            uri->scheme);
    }
    if (!uri_number(uri, "timeout", 0.01, 600, &port->timeout_s, error)) {
        return false;
    }
    const int descriptor = open_device(uri->target);
    if (descriptor < 0) {
        return fail_to_open(uri->target, error);
    }
    /* TIOCEXCL keeps out programs that take no lock; the lock also holds against root. */
    const bool is_ours = flock(descriptor, LOCK_EX | LOCK_NB) == 0 &&
                         set_line(descriptor, speed, framing) && ioctl(descriptor, TIOCEXCL) == 0;
    if (is_ours ? stream_attach(&port->stream, descriptor, error)
                : fail_to_open(uri->target, error)) {
        return true;
    }
    close(descriptor);
    return false;
}

void serial_port_close(struct serial_port *port)
{
    /* Closing would wait half a minute for bytes that a stalled meter does not take. */
    tcflush(port->stream.descriptor, TCOFLUSH);
    ioctl(port->stream.descriptor, TIOCNXCL);
    close(port->stream.descriptor);
}

struct wait serial_port_wait(const struct serial_port *port, const char *subject, double usual_s,
                             const struct progress *progress)
{
    return wait_start(subject, port->timeout_s > 0 ? port->timeout_s : usual_s, progress);
}

bool serial_port_send(struct serial_port *port, const char *command, const struct wait *wait,
                      struct error *error)
{
    char line[64];
    text_format(line, sizeof line, "%s\r", command);
    if (progress_is_cancelled(wait->progress)) {
        return wait_goes_on(wait, error);
    }
    return (stream_drain(&port->stream, 0, wait, error) &&
            stream_write(&port->stream, line, strlen(line), wait, error)) ||
           serial_port_advise(port, wait, error);
}

bool serial_port_advise(const struct serial_port *port, const struct wait *wait,
                        struct error *error)
{
    if (!progress_is_cancelled(wait->progress)) {
        const struct error cause = *error;
        error_set(error, "%s; %s", cause.message,
                  port->stream.has_ended ? "the meter was unplugged: plug it in and try again"
                                         : "check the cable, and that this port is the meter's");
    }
    return false;
}
