unit_tests += files(
  'test_flicker_checks.c',
  'test_jeita.c',
  'test_periodic.c',
)
