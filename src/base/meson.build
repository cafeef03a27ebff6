sources += files(
  'array.c',
  'error.c',
  'findings.c',
  'parallel.c',
  'path.c',
  'progress.c',
  'text.c',
  'verdict.c',
  'waveform.c',
)
