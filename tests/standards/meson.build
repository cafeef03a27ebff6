unit_tests += files(
  'test_flicker_limits.c',
)
