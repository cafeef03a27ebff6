unit_tests += files(
  'test_basic.c',
  'test_hdr_figures.c',
  'test_hdr_ladder.c',
  'test_rise.c',
)
