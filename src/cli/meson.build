cli_sources = files(
  'analyze.c',
  'arguments.c',
  'flicker.c',
  'g2g.c',
  'help.c',
  'inspect.c',
  'main.c',
  'output.c',
  'progress_bar.c',
  'vrr.c',
  'waveform_flags.c',
)
