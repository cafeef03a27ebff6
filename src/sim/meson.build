sources += files(
  'blur_folder.c',
  'colorimeter.c',
  'demo.c',
  'edid_bytes.c',
  'hdr_light.c',
  'high_speed_camera.c',
  'moving_box.c',
  'panel.c',
  'photodiode.c',
  'show.c',
  'still_camera.c',
)
