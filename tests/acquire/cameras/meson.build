unit_tests += files('test_mono_format.c')
if aravis.found()
  unit_tests += files('test_genicam.c')
endif
if gphoto.found()
  unit_tests += files('test_gphoto.c')
endif
