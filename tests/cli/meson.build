unit_tests += files(
  'test_usage.c',
)
