/* A thread that takes jobs from the queue and analyses their folders. */
#pragma once

/* `context` is the struct bench. Returns when its crew is dismissed. */
void *worker_run(void *context);
