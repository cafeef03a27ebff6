unit_tests += files(
  'test_photo_view.c',
  'test_vrr.c',
  'test_vrr_variation.c',
)
