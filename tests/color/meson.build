unit_tests += files(
  'test_pq.c',
)
