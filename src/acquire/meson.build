sources += files(
  'drivers.c',
  'stream.c',
  'uri.c',
  'virtual.c',
  'virtual_colorimeter.c',
  'virtual_sensor.c',
  'wait.c',
)
