unit_tests += files(
  'test_date.c',
  'test_findings.c',
  'test_isolate.c',
  'test_number.c',
  'test_output_file.c',
  'test_parallel.c',
  'test_path.c',
  'test_tasks.c',
  'test_text.c',
  'test_text_file.c',
)
