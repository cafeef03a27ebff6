# build.js installs the locked npm packages first if they are absent or out of date.
web_bundle = custom_target(
  'dashboard',
  input: 'build.js',
  output: ['app.js', 'app.css'],
  depfile: 'app.d',
  depend_files: files('package-lock.json', 'tsconfig.json'),
  command: [find_program('node', version: '>=18.18'), '@INPUT@', '@OUTDIR@', '@DEPFILE@'],
  build_by_default: true,
)

web_files = [files('src/index.html'), web_bundle[0], web_bundle[1], files('src/favicon.svg')]
