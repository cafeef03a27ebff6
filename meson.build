project(
  'nitbench',
  'c',
  version: '0.6.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>=1.0',
  default_options: ['c_std=c17', 'warning_level=2', 'werror=true', 'optimization=3', 'debug=true'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  # Fused multiply-adds would make the last digits depend on the processor.
  '-ffp-contract=off',
  '-fno-math-errno',
  '-fstack-protector-strong',
  '-Wshadow',
  '-Wstrict-prototypes',
  '-Wmissing-prototypes',
  '-Wformat=2',
  '-Wfloat-conversion',
  '-Wvla',
  language: 'c',
)

libraries = [
  cc.find_library('m'),
  dependency('threads'),
  # Only the headers: src/report/cairo_library.c loads it on first use.
  dependency('cairo', version: '>=1.16').partial_dependency(compile_args: true, includes: true),
  dependency('dl'),
  dependency('expat'),
  dependency('fftw3'),
  dependency('gsl'),
  dependency('inih'),
  dependency('jansson'),
  dependency('libexif'),
  dependency('libjpeg'),
  dependency('libpng'),
  dependency('libraw_r'),
  dependency('libtiff-4', version: '>=4.5'),
  dependency('libusb-1.0'),
  dependency('libmicrohttpd'),
  dependency('nettle'),
  dependency('sndfile'),
  dependency('sqlite3'),
]

# Only the headers of these too: their drivers load them on first use.
aravis = dependency('aravis-0.8', version: '>=0.8.26', required: get_option('aravis'), include_type: 'system')
gphoto = dependency('libgphoto2', version: '>=2.5', required: get_option('gphoto'), include_type: 'system')
foreach optional : [aravis, gphoto]
  libraries += optional.partial_dependency(compile_args: true, includes: true)
endforeach

subdir('web')
subdir('src')
program = executable('nitbench', cli_sources, dependencies: nitbench, install: true)
subdir('tests')
subdir('bench')
