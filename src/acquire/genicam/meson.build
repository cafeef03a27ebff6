sources += files('driver.c', 'mono_format.c')
if aravis.found()
  sources += files('aravis_library.c', 'camera.c', 'connect.c', 'settings.c', 'stream.c')
else
  sources += files('absent.c')
endif
