support_sources = files(
  'captures.c',
  'check.c',
  'program.c',
  'http_client.c',
  'scratch.c',
  'tones.c',
)
