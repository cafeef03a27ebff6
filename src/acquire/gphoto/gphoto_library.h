/* libgphoto2, loaded when the first still camera is opened. Thread-safe. */
#pragma once

#include <gphoto2/gphoto2.h>

#include "base/error.h"

// clang-format off
#define GPHOTO_FUNCTIONS(X) \
    X(gp_abilities_list_free) \
    X(gp_abilities_list_get_abilities) \
    X(gp_abilities_list_load) \
    X(gp_abilities_list_lookup_model) \
    X(gp_abilities_list_new) \
    X(gp_camera_exit) \
    X(gp_camera_file_get) \
    X(gp_camera_file_get_info) \
    X(gp_camera_folder_list_files) \
    X(gp_camera_folder_list_folders) \
    X(gp_camera_init) \
    X(gp_camera_new) \
    X(gp_camera_set_abilities) \
    X(gp_camera_set_port_info) \
    X(gp_camera_trigger_capture) \
    X(gp_camera_unref) \
    X(gp_camera_wait_for_event) \
    X(gp_context_new) \
    X(gp_context_set_cancel_func) \
    X(gp_context_unref) \
    X(gp_file_get_data_and_size) \
    X(gp_file_new) \
    X(gp_file_unref) \
    X(gp_list_count) \
    X(gp_list_free) \
    X(gp_list_get_name) \
    X(gp_list_new) \
    X(gp_port_info_get_path) \
    X(gp_result_as_string)
// clang-format on

struct gphoto_library {
#define DECLARE(name) __typeof__(name) *(name);
    GPHOTO_FUNCTIONS(DECLARE)
#undef DECLARE
};

/* Its functions may be called once gphoto_library_load has succeeded. */
extern struct gphoto_library gphoto;

bool gphoto_library_load(struct error *error);
