sources += files(
  'capture_report.c',
  'flicker_report.c',
  'g2g_report.c',
  'g2g_text.c',
  'json.c',
  'session_report.c',
  'text_summary.c',
  'text_table.c',
  'vrr_report.c',
  'waveform_report.c',
)
