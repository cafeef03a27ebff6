unit_tests += files(
  'test_edid.c',
)
