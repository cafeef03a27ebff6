sources += files(
  'stats.c',
)
