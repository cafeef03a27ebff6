unit_tests += files(
  'test_calibrated.c',
  'test_cmr_estimate.c',
  'test_cmr_input.c',
  'test_edid_input.c',
  'test_g2g_input.c',
  'test_goals.c',
  'test_hdr_input.c',
  'test_limits_file.c',
  'test_photo_rate.c',
  'test_session.c',
  'test_settings.c',
  'test_untidy_folders.c',
)
