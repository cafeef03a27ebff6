sources += files(
  'setup_checks.c',
  'setup_checks_grid.c',
)
