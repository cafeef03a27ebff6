sources += files(
  'chosen_corners.c',
  'database.c',
  'folders.c',
  'jobs.c',
  'schema.c',
  'sessions.c',
  'store.c',
)
