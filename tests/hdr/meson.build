unit_tests += files(
  'test_rise.c',
)
