sources += files(
  'database.c',
  'folders.c',
  'jobs.c',
  'schema.c',
  'sessions.c',
  'store.c',
)
