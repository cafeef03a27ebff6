support_sources = files(
  'check.c',
  'scratch.c',
  'tones.c',
)
