unit_tests += files(
  'test_four_color.c',
  'test_gamut.c',
  'test_itp.c',
  'test_pq.c',
  'test_temperature.c',
)
