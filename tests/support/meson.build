support_sources = files(
  'captures.c',
  'check.c',
  'http_client.c',
  'program.c',
  'rendering.c',
  'scratch.c',
  'sessions.c',
  'tones.c',
)
