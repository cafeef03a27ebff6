sources += files(
  'drivers.c',
  'uri.c',
  'wait.c',
)
