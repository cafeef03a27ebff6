/* Marks a function whose loops gain from AVX2: it is built twice, and the processor picks. */
#pragma once

/* The choice is made before ThreadSanitizer has started, which it does not survive. */
#if defined(__x86_64__) && !defined(__SANITIZE_THREAD__)
#define WIDE_VECTORS __attribute__((target_clones("avx2", "default")))
#else
#define WIDE_VECTORS
#endif
