unit_tests += files(
  'test_estimate.c',
  'test_score.c',
  'test_setup_checks.c',
)
