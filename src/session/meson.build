sources += files(
  'capture.c',
  'cmr_input.c',
  'cmr_estimate.c',
  'cmr_plan.c',
  'g2g_input.c',
  'layout.c',
  'names.c',
  'photo_rate.c',
  'program.c',
  'session.c',
  'settings.c',
  'sync_rules.c',
)
