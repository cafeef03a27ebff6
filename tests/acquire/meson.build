unit_tests += files(
  'test_stream.c',
  'test_uri.c',
  'test_wait.c',
)
