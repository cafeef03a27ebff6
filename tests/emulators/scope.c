#include "emulators/scope.h"

#include <arpa/inet.h>
#include <math.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "support/check.h"

#define PROBE 10.0 /* Only a Siglent leaves this to its client. */

static const struct traits {
    const char *name;
    double divisions;
    double least_depth; /* It has this times 1, 10 and 100. */
    long page_points;
    double codes_per_division;
    double middle_code;
    int code_size;
} TRAITS[] = {
    {"RIGOL TECHNOLOGIES,DS1054Z,DS1ZA1,00.04.04", 12, 12000, 250000, 25, 127, 1},
    {"RIGOL TECHNOLOGIES,DHO802,DHO8A1,00.01.02", 10, 10000, 125000, 7500, 32768, 2},
    {"Siglent Technologies,SDS2104X Plus,SDS2P1,1.3.9", 10, 20000, 70000, 7680, 0, 2},
    {.name = "Siglent Technologies,SDS1202X-E,SDS1E1,1.3.26"},
    {.name = "220 a private greeting"},
};

struct session {
    const struct scope_emulator *emulator;
    const struct traits *traits;
    bool is_siglent;
    int peer;
    enum {
        STOPPED,
        RUNNING,
        ARMED
    } state;
    bool is_fresh; /* Else the record is all zeros. */
    bool is_wide, is_raw;
    double scale_v[5], offset_v[5];
    double division_s, depth;
    unsigned source;
    long first, stop, points; /* A Rigol counts from 1 and has a stop; a Siglent has points. */
};

double scope_emulator_volts(unsigned channel, double time_s)
{
    return 0.1 * channel + 0.3 * sin(2 * M_PI * 977 * time_s);
}

static void put(const struct session *session, const void *bytes, size_t size)
{
    send(session->peer, bytes, size, MSG_NOSIGNAL);
}

static void say(const struct session *session, const char *format, ...) PRINTF_LIKE(2, 3);
static void say(const struct session *session, const char *format, ...)
{
    char line[256];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(line, sizeof line, format, arguments);
    va_end(arguments);
    put(session, line, strlen(line));
}

static double interval_s(const struct session *session)
{
    return session->division_s * session->traits->divisions / session->depth;
}

static double step_v(const struct session *session)
{
    return session->scale_v[session->source] / session->traits->codes_per_division;
}

static void send_preamble(const struct session *session)
{
    const double offset_v = session->offset_v[session->source];
    const double interval =
        session->emulator->fault == SCOPE_BAD_PREAMBLE ? 0 : interval_s(session);
    if (!session->is_siglent) {
        say(session, "%d,%d,%.0f,1,%e,-0.5,0,%e,%.0f,%.0f\n", session->is_wide,
            session->is_raw ? 2 : 0, session->depth, interval, step_v(session),
            offset_v / step_v(session), session->traits->middle_code);
        return;
    }
    char block[346] = "WAVEDESC";
    block[32] = (char)session->is_wide;
    memcpy(block + 156, &(float){(float)(session->scale_v[session->source] / PROBE)}, 4);
    memcpy(block + 160, &(float){(float)(offset_v / PROBE)}, 4);
    memcpy(block + 176, &(float){(float)interval}, 4);
    memcpy(block + 328, &(float){(float)PROBE}, 4);
    say(session, "DESC,#9%09zu", sizeof block);
    put(session, block, sizeof block);
    say(session, "\n");
}

static long code_at(const struct session *session, long index)
{
    const double volts = scope_emulator_volts(session->source, index * interval_s(session));
    const double code = (volts + session->offset_v[session->source]) / step_v(session) +
                        session->traits->middle_code;
    const double lowest = session->is_siglent ? -32768 : 0;
    const double highest = lowest + (session->is_wide ? 65520 : 255);
    return session->is_fresh ? lround(fmin(fmax(code, lowest), highest)) : 0;
}

static void send_data(const struct session *session)
{
    static unsigned char codes[250000];
    const long first = session->first - !session->is_siglent;
    const long asked = session->is_siglent ? session->points : session->stop - first;
    const enum scope_fault fault = first > 0 ? session->emulator->fault : SCOPE_SOUND;
    const long count = fault == SCOPE_SENDS_NOTHING           ? 0
                       : asked < session->traits->page_points ? asked
                                                              : session->traits->page_points;
    size_t size = 0;
    for (long i = 0; i < count; i++) {
        const unsigned long code = (unsigned long)code_at(session, first + i);
        for (int byte = 0; byte < session->traits->code_size; byte++) {
            codes[size++] = (unsigned char)(code >> 8 * byte);
        }
    }
    say(session, "%s#%c%09zu", session->is_siglent ? "DAT2," : "",
        fault == SCOPE_CLAIMS_NO_NUMBER ? 'x' : '9',
        fault == SCOPE_CLAIMS_TOO_MUCH     ? 999999999
        : fault == SCOPE_CLAIMS_TOO_LITTLE ? size - 2
                                           : size);
    put(session, codes, fault == SCOPE_HANGS_UP ? size / 2 : size);
    if (fault == SCOPE_HANGS_UP) {
        shutdown(session->peer, SHUT_RDWR);
    }
    say(session, "\n%s", session->is_siglent ? "\n" : "");
}

static bool is(const char *line, const char *start)
{
    return strncmp(line, start, strlen(start)) == 0;
}

static void answer(const struct session *session, const char *query)
{
    static const char *const STATES[2][3] = {{"STOP", "RUN", "WAIT"}, {"Stop", "Arm", "Ready"}};
    if (is(query, "*IDN?")) {
        say(session, "%s\n", session->traits->name);
    } else if (is(query, "*OPC?")) {
        say(session, "1\n");
    } else if (is(query, ":TRIG:STAT?")) {
        say(session, "%s\n", STATES[session->is_siglent][session->state]);
    } else if (is(query, ":ACQ:MDEP?") && session->is_siglent) {
        say(session, "%gk\n", session->depth / 1000);
    } else if (is(query, session->is_siglent ? ":ACQ:POIN?" : ":ACQ:MDEP?")) {
        say(session, "%E\n", session->depth);
    } else if (is(query, ":WAV:PRE?")) {
        send_preamble(session);
    } else if (is(query, ":WAV:DATA?")) {
        send_data(session);
    }
}

static void set_depth(struct session *session, const char *value)
{
    char *suffix = NULL;
    const double number = strtod(value, &suffix);
    const double depth = number * (*suffix == 'k' ? 1e3 : *suffix == 'M' ? 1e6 : 1);
    const double ratio = depth / session->traits->least_depth;
    if (session->state != STOPPED && (depth != number) == session->is_siglent &&
        (ratio == 1 || ratio == 10 || ratio == 100)) {
        session->depth = depth;
    }
}

static void set_trigger(struct session *session, const char *line)
{
    if (is(line, session->is_siglent ? ":TRIG:RUN" : ":RUN")) {
        session->state = RUNNING;
        session->is_fresh = false;
    } else if (is(line, session->is_siglent ? ":TRIG:MODE SINGLE" : ":SING")) {
        session->state = ARMED;
    } else if (is(line, session->is_siglent ? ":TRIG:MODE FTRIG" : ":TFOR") &&
               session->state == ARMED && session->emulator->fault != SCOPE_NEVER_TRIGGERS) {
        session->state = STOPPED;
        session->is_fresh = true;
    }
}

static void obey(struct session *session, const char *line)
{
    const char *value = line + strcspn(line, " ");
    const double number = strtod(value, NULL);
    if (is(line, ":CHAN") && is(line + 6, ":SCAL")) {
        session->scale_v[line[5] - '0'] = number;
    } else if (is(line, ":CHAN") && is(line + 6, ":OFFS")) {
        session->offset_v[line[5] - '0'] = number;
    } else if (is(line, ":TIM:SCAL")) {
        session->division_s = number;
    } else if (is(line, ":ACQ:MDEP")) {
        set_depth(session, value);
    } else if (is(line, session->is_siglent ? ":WAV:SOUR C" : ":WAV:SOUR CHAN")) {
        session->source = (unsigned)(line[strlen(line) - 2] - '0');
    } else if (is(line, session->is_siglent ? ":WAV:WIDT" : ":WAV:FORM")) {
        session->is_wide = is(value, " WORD");
    } else if (is(line, ":WAV:MODE")) {
        session->is_raw = is(value, " RAW");
    } else if (is(line, ":WAV:STAR")) {
        session->first = (long)number;
    } else if (is(line, ":WAV:STOP")) {
        session->stop = (long)number;
    } else if (is(line, ":WAV:POIN")) {
        session->points = (long)number;
    } else {
        set_trigger(session, line);
    }
}

static void converse(const struct scope_emulator *emulator, int peer)
{
    struct session session = {
        .emulator = emulator,
        .traits = &TRAITS[emulator->kind],
        .is_siglent = emulator->kind == SCOPE_SDS2000,
        .peer = peer,
        .scale_v = {0, 0.1, 0.1, 0.1, 0.1},
        .offset_v = {0, -0.2, -0.2, -0.2, -0.2},
        .depth = TRAITS[emulator->kind].least_depth,
    };
    setsockopt(peer, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    FILE *input = fdopen(peer, "r");
    require(input);
    for (char line[128]; fgets(line, sizeof line, input);) {
        if (!strchr(line, '?')) {
            obey(&session, line);
        } else if (emulator->fault != SCOPE_SILENT) {
            answer(&session, line);
        }
    }
    fclose(input);
}

static void *serve(void *shared)
{
    const struct scope_emulator *emulator = shared;
    for (int peer; (peer = accept(emulator->listener, NULL, NULL)) >= 0;) {
        converse(emulator, peer);
    }
    return NULL;
}

void scope_emulator_bind(struct scope_emulator *emulator, enum scope_kind kind)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    emulator->kind = kind;
    emulator->fault = SCOPE_SOUND;
    emulator->listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    require(bind(emulator->listener, (struct sockaddr *)&address, size) == 0);
    require(getsockname(emulator->listener, (struct sockaddr *)&address, &size) == 0);
    text_format(emulator->uri, sizeof emulator->uri, "scpi://127.0.0.1:%u",
                ntohs(address.sin_port));
}

void scope_emulator_switch_on(struct scope_emulator *emulator)
{
    require(listen(emulator->listener, 4) == 0);
    require(pthread_create(&emulator->thread, NULL, serve, emulator) == 0);
}

void scope_emulator_switch_off(struct scope_emulator *emulator)
{
    shutdown(emulator->listener, SHUT_RDWR);
    pthread_join(emulator->thread, NULL);
    close(emulator->listener);
}
