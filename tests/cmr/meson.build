unit_tests += files(
  'test_columns.c',
  'test_estimate.c',
  'test_profile.c',
  'test_recording.c',
  'test_score.c',
  'test_setup_checks.c',
)
