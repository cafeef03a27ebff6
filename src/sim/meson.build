sources += files(
  'demo.c',
  'panel.c',
  'photodiode.c',
  'show.c',
)
