unit_tests += files(
  'test_colorimeter.c',
  'test_hdr_light.c',
  'test_high_speed_camera.c',
  'test_panel.c',
  'test_rig.c',
  'test_still_camera.c',
)
