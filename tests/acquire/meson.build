unit_tests += files(
  'test_mcc_protocol.c',
  'test_stream.c',
  'test_uri.c',
  'test_wait.c',
)
