sources += files(
  'bench.c',
  'crew.c',
  'fingerprint.c',
  'inbox.c',
  'logger.c',
  'shared.c',
  'watcher.c',
  'worker.c',
)
