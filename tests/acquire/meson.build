unit_tests += files(
  'test_uri.c',
  'test_wait.c',
)
