unit_tests += files(
  'test_setup_checks.c',
)
