# Each folder adds its files to `sources`; `cli` fills `cli_sources`.
sources = []
subdir('base')
subdir('dsp')
subdir('color')
subdir('formats')
subdir('edid')
subdir('standards')
subdir('flicker')
subdir('g2g')
subdir('cmr')
subdir('jitter')
subdir('hdr')
subdir('sim')
subdir('acquire')
subdir('session')
subdir('report')
subdir('store')
subdir('bench')
subdir('server')
subdir('cli')

source_root = include_directories('.')
nitbench = declare_dependency(
  link_with: static_library('nitbench', sources, include_directories: source_root, dependencies: libraries),
  include_directories: source_root,
  dependencies: libraries,
)
