sources += files(
  'four_color.c',
  'gamut.c',
  'itp.c',
  'matrix3.c',
  'observer.c',
  'pq.c',
  'swatch.c',
  'temperature.c',
  'xyz.c',
)
