sources += files(
  'bench.c',
  'crew.c',
  'fingerprint.c',
  'inbox.c',
  'lab_limits.c',
  'listener.c',
  'logger.c',
  'new_folder.c',
  'photographs.c',
  'shared.c',
  'watcher.c',
  'worker.c',
)
