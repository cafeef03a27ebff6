unit_tests += files(
  'test_bench.c',
  'test_confinement.c',
  'test_fingerprint.c',
  'test_inbox.c',
  'test_photographs.c',
)
