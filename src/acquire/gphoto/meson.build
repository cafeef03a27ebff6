sources += files('driver.c')
if gphoto.found()
  configure_file(
    output: 'port_drivers.h',
    configuration: {'GPHOTO_PORT_DRIVERS': '"@0@"'.format(dependency('libgphoto2_port').get_variable('driverdir'))},
  )
  sources += files('camera.c', 'choice.c', 'gphoto_library.c', 'link.c', 'shot.c')
else
  sources += files('absent.c')
endif
