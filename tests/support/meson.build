support_sources = files(
  '../emulators/ca410_meter.c',
  '../emulators/klein_meter.c',
  '../emulators/scope.c',
  '../emulators/serial_line.c',
  'captures.c',
  'check.c',
  'http_client.c',
  'program.c',
  'rendering.c',
  'scratch.c',
  'sessions.c',
  'tones.c',
)
