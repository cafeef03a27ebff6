sources += files(
  'vrr.c',
  'vrr_evidence.c',
  'vrr_filter.c',
  'vrr_frames.c',
  'vrr_marks.c',
  'vrr_recipe.c',
  'vrr_segment.c',
  'vrr_variation.c',
)
