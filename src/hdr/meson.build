sources += files(
  'colors.c',
  'ladder.c',
  'luminance.c',
  'meter.c',
  'remarks.c',
  'rise.c',
  'rise_cuts.c',
  'sheet.c',
  'test.c',
)
