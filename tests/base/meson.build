unit_tests += files(
  'test_findings.c',
)
