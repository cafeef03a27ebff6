unit_tests += files(
  'test_ca410.c',
  'test_klein.c',
  'test_live_capture.c',
  'test_mcc_protocol.c',
  'test_scpi.c',
  'test_serial_meters.c',
  'test_spotread.c',
  'test_stream.c',
  'test_uri.c',
  'test_virtual.c',
  'test_wait.c',
)
subdir('cameras')
