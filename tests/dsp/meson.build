unit_tests += files(
  'test_stats.c',
)
