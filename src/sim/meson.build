sources += files(
  'panel.c',
  'photodiode.c',
  'show.c',
)
