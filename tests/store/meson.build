unit_tests += files(
  'test_jobs.c',
  'test_store.c',
)
