support_sources = files(
  'captures.c',
  'check.c',
  'program.c',
  'scratch.c',
  'tones.c',
)
