sources += files(
  'pq.c',
)
