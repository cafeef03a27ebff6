/* The perceptual quantiser of SMPTE ST 2084. Signals run from 0 to 1. Thread-safe. */
#pragma once

#define PQ_PEAK_CD_M2 10000.0
#define PQ_10_BIT_MAX 1023.0

/* Both take a value outside the range as the nearer end of it. */
double pq_from_cd_m2(double cd_m2);
double pq_to_cd_m2(double signal);
