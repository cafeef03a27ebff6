sources += files(
  'demo.c',
  'moving_box.c',
  'panel.c',
  'photodiode.c',
  'show.c',
  'still_camera.c',
)
