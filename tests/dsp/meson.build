unit_tests += files(
  'test_clipping.c',
  'test_decimate.c',
  'test_edge.c',
  'test_spectrum.c',
  'test_stats.c',
)
