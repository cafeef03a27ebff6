unit_tests += files(
  'test_setup_checks.c',
  'test_score.c',
)
