unit_tests += files(
  'test_session.c',
  'test_settings.c',
)
