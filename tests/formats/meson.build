unit_tests += files(
  'test_binary_waveforms.c',
  'test_osrtt.c',
  'test_table.c',
  'test_time_base.c',
  'test_waveform_table.c',
)
