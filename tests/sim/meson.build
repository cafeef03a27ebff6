unit_tests += files(
  'test_panel.c',
  'test_still_camera.c',
)
