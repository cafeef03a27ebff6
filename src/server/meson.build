sources += files(
  'address.c',
  'backlog.c',
  'body.c',
  'corner_routes.c',
  'daemon.c',
  'events.c',
  'http.c',
  'instrument_routes.c',
  'reply.c',
  'result_routes.c',
  'router.c',
  'routes.c',
  'slow_lane.c',
)

sources += custom_target(
  'embedded files',
  input: ['openapi.json', web_files],
  output: 'embedded.c',
  command: [find_program('python3'), files('embed.py'), '@OUTPUT@', '@INPUT@'],
)
