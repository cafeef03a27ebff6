unit_tests += files(
  'test_panel.c',
)
