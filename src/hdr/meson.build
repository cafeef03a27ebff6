sources += files(
  'rise.c',
  'rise_cuts.c',
)
