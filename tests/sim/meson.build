unit_tests += files(
  'test_high_speed_camera.c',
  'test_panel.c',
  'test_still_camera.c',
)
