unit_tests += files(
  'test_canvas.c',
  'test_cmr_report.c',
  'test_csv.c',
  'test_flicker_report.c',
  'test_framedrop_report.c',
  'test_g2g_report.c',
  'test_jitter_report.c',
  'test_json.c',
  'test_photo_plot.c',
  'test_text_table.c',
  'test_vrr_report.c',
  'test_waveform_report.c',
)
