sources += files(
  'judge.c',
  'result.c',
  'score.c',
  'setup_checks.c',
  'setup_checks_grid.c',
  'setup_plan.c',
)
