/* The small pictures that go with a result. What these fill, vrr_evidence_free frees, whether they
 * succeed or not. Thread-safe. */
#pragma once

#include "jitter/vrr.h"
#include "jitter/vrr_frames.h"
#include "jitter/vrr_segment.h"

bool vrr_evidence_durations(const struct vrr_frames *frames, struct vrr_evidence *evidence,
                            struct error *error);

/* From the cleaned light of `segment`, where its `frames` change most. There may be none. */
bool vrr_evidence_excerpt(const struct vrr_segment *segment, const struct vrr_frames *frames,
                          struct vrr_evidence *evidence, struct error *error);

void vrr_evidence_free(struct vrr_evidence *evidence);
