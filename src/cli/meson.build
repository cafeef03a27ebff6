cli_sources = files(
  'arguments.c',
  'help.c',
  'main.c',
  'output.c',
  'progress_bar.c',
  'waveform_flags.c',
  'vrr.c',
)
