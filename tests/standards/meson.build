unit_tests += files(
  'test_clearmr.c',
  'test_displayhdr.c',
  'test_flicker_limits.c',
  'test_g2g_limits.c',
  'test_photo_patterns.c',
)
