sources += files(
  'vrr.c',
  'vrr_beat.c',
  'vrr_evidence.c',
  'vrr_filter.c',
  'vrr_floor.c',
  'vrr_frames.c',
  'vrr_marks.c',
  'vrr_reading.c',
  'vrr_recipe.c',
  'vrr_segment.c',
  'vrr_variation.c',
)
