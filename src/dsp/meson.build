sources += files(
  'capture_checks.c',
  'clipping.c',
  'decimate.c',
  'fft.c',
  'spectrum.c',
  'stats.c',
)
