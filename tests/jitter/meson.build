unit_tests += files(
  'test_vrr.c',
  'test_vrr_variation.c',
)
