# Each folder adds its C files to `unit_tests`; each file becomes one cmocka program.
unit_tests = []
subdir('base')
subdir('dsp')
subdir('color')
subdir('formats')
subdir('edid')
subdir('standards')
subdir('flicker')
subdir('g2g')
subdir('cmr')
subdir('hdr')
subdir('jitter')
subdir('sim')
subdir('acquire')
subdir('session')
subdir('report')
subdir('store')
subdir('bench')
subdir('server')
subdir('cli')

cmocka = dependency('cmocka')
test_root = include_directories('.')
subdir('support')
support = static_library(
  'support',
  support_sources,
  include_directories: test_root,
  dependencies: [nitbench, cmocka],
  build_by_default: false,
)

fs = import('fs')
foreach source : unit_tests
  name = fs.stem(source)
  unit_test = executable(
    name,
    source,
    include_directories: test_root,
    link_with: support,
    dependencies: [nitbench, cmocka],
    build_by_default: false,
  )
  environment = {'NITBENCH': program.full_path(), 'NITBENCH_SOURCE': meson.project_source_root()}
  # The real one probes devices, so no test may find it on PATH.
  environment += {'NITBENCH_SPOTREAD': '/nonexistent'}
  test(name, unit_test, env: environment, depends: program, timeout: 300)
endforeach

# Only these programs link umockdev and GLib.
umockdev = [
  dependency('umockdev-1.0', version: '>=0.17', include_type: 'system'),
  dependency('gobject-2.0', include_type: 'system'),
]
foreach name : ['test_mcc', 'test_mcc_capture']
  usb_test = executable(
    name,
    ['acquire' / name + '.c', 'emulators/mcc_device.c', 'emulators/mcc_emulator.c'],
    include_directories: test_root,
    link_with: support,
    dependencies: [nitbench, cmocka, umockdev],
    build_by_default: false,
  )
  test(name, usb_test, env: {'NITBENCH': program.full_path()}, depends: program, timeout: 300)
endforeach
