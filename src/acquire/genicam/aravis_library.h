/* Aravis, and what it needs of GLib, loaded when the first GenICam camera is opened. Its GigE and
 * USB3 discovery is off from then on. Thread-safe. */
#pragma once

#include <arv.h>

#include "base/error.h"

// clang-format off
#define ARAVIS_FUNCTIONS(X) \
    X(arv_buffer_get_frame_id) \
    X(arv_buffer_get_image_data) \
    X(arv_buffer_get_image_height) \
    X(arv_buffer_get_image_padding) \
    X(arv_buffer_get_image_pixel_format) \
    X(arv_buffer_get_image_width) \
    X(arv_buffer_get_payload_type) \
    X(arv_buffer_get_status) \
    X(arv_buffer_new) \
    X(arv_camera_clear_triggers) \
    X(arv_camera_create_stream) \
    X(arv_camera_dup_available_pixel_formats) \
    X(arv_camera_get_boolean) \
    X(arv_camera_get_exposure_time) \
    X(arv_camera_get_float) \
    X(arv_camera_get_frame_rate) \
    X(arv_camera_get_payload) \
    X(arv_camera_get_region) \
    X(arv_camera_get_string) \
    X(arv_camera_is_feature_available) \
    X(arv_camera_new_with_device) \
    X(arv_camera_set_acquisition_mode) \
    X(arv_camera_set_boolean) \
    X(arv_camera_set_exposure_time) \
    X(arv_camera_set_float) \
    X(arv_camera_set_frame_rate) \
    X(arv_camera_set_pixel_format) \
    X(arv_camera_set_region) \
    X(arv_camera_set_string) \
    X(arv_camera_start_acquisition) \
    X(arv_camera_stop_acquisition) \
    X(arv_disable_interface) \
    X(arv_fake_device_new) \
    X(arv_gv_device_new) \
    X(arv_stream_get_statistics) \
    X(arv_stream_push_buffer) \
    X(arv_stream_start_thread) \
    X(arv_stream_stop_thread) \
    X(arv_stream_timeout_pop_buffer) \
    X(arv_uv_device_new_from_guid) \
    X(g_error_free) \
    X(g_free) \
    X(g_inet_address_new_from_bytes) \
    X(g_object_unref)
// clang-format on

struct aravis_library {
#define DECLARE(name) __typeof__(name) *(name);
    ARAVIS_FUNCTIONS(DECLARE)
#undef DECLARE
};

/* Its functions may be called once aravis_library_load has succeeded. */
extern struct aravis_library aravis;

bool aravis_library_load(struct error *error);

/* True if `*fault` is NULL. Otherwise frees it, and fails with "cannot ACTION: its message". */
bool aravis_succeeded(GError **fault, const char *action, struct error *error);

/* Drops a reference. `object` may be NULL. */
void aravis_release(void *object);
