sources += files(
  'drivers.c',
  'stream.c',
  'uri.c',
  'wait.c',
)
