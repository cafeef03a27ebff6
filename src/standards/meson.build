sources += files(
  'flicker_limits.c',
  'adaptive_sync.c',
)
