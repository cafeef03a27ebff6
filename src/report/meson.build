sources += files(
  'flicker_report.c',
  'json.c',
  'text_table.c',
  'text_summary.c',
  'vrr_report.c',
  'waveform_report.c',
)
