sources += files(
  'g2g_input.c',
  'capture.c',
  'layout.c',
  'program.c',
  'session.c',
  'settings.c',
  'sync_rules.c',
)
