/* A running scan. A thread of its own keeps bulk transfers queued and empties them into a pipe, so
 * the device's small FIFO does not depend on how soon the reader comes back. */
#pragma once

#include "acquire/mcc/pipe.h"
#include "acquire/mcc/usb.h"

struct mcc_stream;

/* Starts the scan that `plan` describes. It fails after `timeout_s` of silence. `usb` and `pipe`
 * are in its use until the caller stops it. */
struct mcc_stream *mcc_stream_start(const struct mcc_usb *usb, struct mcc_plan *plan,
                                    double rate_hz, double timeout_s, struct mcc_pipe *pipe,
                                    struct error *error);

/* Frees `stream`. */
void mcc_stream_stop(struct mcc_stream *stream);
