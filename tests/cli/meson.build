unit_tests += files(
  'test_cmr_setup_command.c',
  'test_usage.c',
)
