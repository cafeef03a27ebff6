unit_tests += files(
  'test_stats.c',
  'test_spectrum.c',
  'test_decimate.c',
  'test_clipping.c',
)
