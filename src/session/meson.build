sources += files(
  'g2g_input.c',
)
