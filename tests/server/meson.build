unit_tests += files(
  'test_address.c',
  'test_backlog.c',
  'test_daemon.c',
  'test_instrument_routes.c',
  'test_routes.c',
)
