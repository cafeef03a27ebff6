sources += files(
  'base_block.c',
  'cta.c',
  'displayid.c',
  'edid.c',
  'resolve.c',
)
