sources += files(
  'wav.c',
  'waveform_file.c',
)
