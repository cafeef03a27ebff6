/* A Konica Minolta CA-410, for a serial_line. A test may change the fields between operations. */
#pragma once

#include "emulators/serial_line.h"

struct ca410_meter {
    _Atomic double luminance_cd_m2; /* X is half of it, and Z twice. */
    _Atomic(const char *) code;     /* Of a measurement or a zeroing; NULL for OK00. */
    atomic_bool is_in_foot_lamberts;
    atomic_bool is_bare_probe; /* It knows no COM. */
    atomic_bool is_remote;
    atomic_bool measures_flicker;
    atomic_int zeroings;
    atomic_int settings; /* How many of SCS,4,59.94, FSC,1 and MCH,3 it has had. */
};

line_answer ca410_meter_answer;
