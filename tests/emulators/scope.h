/* A Rigol or Siglent oscilloscope on a port of 127.0.0.1 that the system picks. It starts stopped,
 * with an old record, and triggers only when it is forced. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

enum scope_kind {
    SCOPE_DS1000Z,
    SCOPE_DHO,
    SCOPE_SDS2000,
    SCOPE_UNKNOWN,
    SCOPE_NOT_SCPI
};

/* From SCOPE_HANGS_UP on, they strike every block of data but a record's first. */
enum scope_fault {
    SCOPE_SOUND,
    SCOPE_SILENT,
    SCOPE_NEVER_TRIGGERS,
    SCOPE_BAD_PREAMBLE,
    SCOPE_HANGS_UP,
    SCOPE_CLAIMS_TOO_MUCH,
    SCOPE_CLAIMS_TOO_LITTLE,
    SCOPE_CLAIMS_NO_NUMBER,
    SCOPE_SENDS_NOTHING,
};

struct scope_emulator {
    enum scope_kind kind;
    _Atomic enum scope_fault fault;
    char uri[64];
    int listener;
    pthread_t thread;
};

/* Takes a port, where connections are refused until it is switched on. */
void scope_emulator_bind(struct scope_emulator *emulator, enum scope_kind kind);
void scope_emulator_switch_on(struct scope_emulator *emulator);
/* Its client must have left. */
void scope_emulator_switch_off(struct scope_emulator *emulator);

/* What is at its inputs: a sine of 0.3 V about 0.1 V times the channel's number. */
double scope_emulator_volts(unsigned channel, double time_s);
