executable('jitter_picture', 'jitter_picture.c', dependencies: nitbench, build_by_default: false)
executable('clearmr_estimate', 'clearmr_estimate.c', dependencies: nitbench, build_by_default: false)
executable('batch_folder', 'batch_folder.c', dependencies: nitbench, build_by_default: false)
