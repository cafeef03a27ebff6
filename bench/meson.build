executable('jitter_picture', 'jitter_picture.c', dependencies: nitbench, build_by_default: false)
