sources += files(
  'json.c',
  'text_table.c',
  'text_summary.c',
)
