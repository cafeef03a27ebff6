unit_tests += files(
  'test_jeita.c',
  'test_periodic.c',
  'test_flicker_checks.c',
)
