sources += files(
  'adaptive_sync.c',
)
