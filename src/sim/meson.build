sources += files(
  'blur_folder.c',
  'demo.c',
  'high_speed_camera.c',
  'moving_box.c',
  'panel.c',
  'photodiode.c',
  'show.c',
  'still_camera.c',
)
