unit_tests += files(
  'test_binary_waveforms.c',
  'test_blur_params.c',
  'test_named_table.c',
  'test_osrtt.c',
  'test_photo_builder.c',
  'test_photo_file.c',
  'test_table.c',
  'test_tiff_and_raw.c',
  'test_time_base.c',
  'test_waveform_table.c',
)
