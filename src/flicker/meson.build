sources += files(
  'checks.c',
  'flicker.c',
  'fold.c',
  'jeita.c',
  'noise.c',
  'periodic.c',
  'shape.c',
  'survey.c',
)
