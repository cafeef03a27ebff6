sources += files(
  'adaptive_sync.c',
  'clearmr.c',
  'displayhdr.c',
  'displayhdr_limits.c',
  'flicker_limits.c',
  'g2g_limits.c',
  'limit_list.c',
  'photo_patterns.c',
)
