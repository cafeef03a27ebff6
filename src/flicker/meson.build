sources += files(
  'aliasing.c',
  'checks.c',
  'flicker.c',
  'fold.c',
  'jeita.c',
  'noise.c',
  'periodic.c',
  'shape.c',
  'survey.c',
  'svm.c',
)
