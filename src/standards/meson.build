sources += files(
  'adaptive_sync.c',
  'clearmr.c',
  'flicker_limits.c',
  'g2g_limits.c',
  'limit_list.c',
  'photo_patterns.c',
)
