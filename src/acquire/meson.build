sources += files(
  'drivers.c',
  'stream.c',
  'mcc/mcc.c',
  'mcc/pipe.c',
  'mcc/protocol.c',
  'mcc/stream.c',
  'mcc/usb.c',
  'uri.c',
  'virtual.c',
  'virtual_colorimeter.c',
  'virtual_sensor.c',
  'wait.c',
)
