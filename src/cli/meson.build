cli_sources = files(
  'arguments.c',
  'flicker.c',
  'help.c',
  'inspect.c',
  'main.c',
  'output.c',
  'progress_bar.c',
  'waveform_flags.c',
  'vrr.c',
)
