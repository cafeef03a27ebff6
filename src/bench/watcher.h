/* A thread that queues folders as they appear and change, and notes those that vanish.
 * It polls, because inotify does not see what another machine writes to a network share. */
#pragma once

/* `context` is the struct bench. Returns when its crew is dismissed. */
void *watcher_run(void *context);
