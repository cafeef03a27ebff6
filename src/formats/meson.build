sources += files(
  'osrtt.c',
  'table.c',
  'table_cell.c',
  'table_dialect.c',
  'table_row.c',
  'wav.c',
  'waveform_file.c',
)
