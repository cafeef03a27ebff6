unit_tests += files(
  'test_analyze_command.c',
  'test_basic_command.c',
  'test_calibrate_command.c',
  'test_cmr_setup_command.c',
  'test_init.c',
  'test_live_commands.c',
  'test_plot_flag.c',
  'test_result_files.c',
  'test_simulate.c',
  'test_usage.c',
)
