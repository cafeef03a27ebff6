#include "formats/jpeg_trap.h"

#include <jerror.h>
#include <stdbool.h>

static void jump_back(j_common_ptr codec)
{
    struct jpeg_trap *trap = (struct jpeg_trap *)codec->err;
    trap->manager.format_message(codec, trap->message);
    longjmp(trap->back, 1);
}

/* Cameras and editors do get these parts of the header wrong. */
static bool is_harmless(j_common_ptr codec)
{
    const int code = codec->err->msg_code;
    const bool in_header =
        codec->is_decompressor && ((j_decompress_ptr)codec)->input_scan_number == 0;
    return code == JWRN_JFIF_MAJOR || code == JWRN_NOT_SEQUENTIAL || code == JWRN_ADOBE_XFORM ||
           (code == JWRN_EXTRANEOUS_DATA && in_header);
}

static void judge_message(j_common_ptr codec, int level)
{
    if (level < 0 && !is_harmless(codec)) {
        jump_back(codec);
    }
}

struct jpeg_error_mgr *jpeg_trap_set(struct jpeg_trap *trap)
{
    jpeg_std_error(&trap->manager);
    trap->manager.error_exit = jump_back;
    trap->manager.emit_message = judge_message;
    return &trap->manager;
}
