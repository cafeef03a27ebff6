unit_tests += files(
  'test_g2g_loop.c',
  'test_g2g_pairs.c',
  'test_g2g_shots.c',
)
