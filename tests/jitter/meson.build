unit_tests += files(
  'test_cadence.c',
  'test_corners.c',
  'test_framedrop.c',
  'test_jitter.c',
  'test_photo_view.c',
  'test_screen.c',
  'test_screen_map.c',
  'test_vrr.c',
  'test_vrr_variation.c',
)
