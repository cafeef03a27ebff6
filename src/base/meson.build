sources += files(
  'array.c',
  'error.c',
  'findings.c',
  'input_file.c',
  'parallel.c',
  'path.c',
  'progress.c',
  'text.c',
  'verdict.c',
  'waveform.c',
)
