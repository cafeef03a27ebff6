sources += files(
  'gamut.c',
  'itp.c',
  'matrix3.c',
  'pq.c',
  'swatch.c',
  'xyz.c',
)
