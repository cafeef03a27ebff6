sources += files(
  'advice.c',
  'holds.c',
  'jobs.c',
  'judge.c',
  'levels.c',
  'loop.c',
  'pair_levels.c',
  'pairs.c',
  'result.c',
  'rows.c',
  'shots.c',
  'takes.c',
)
