#include "base/array.h"
#include "formats/photron.h"
#include "support/noise_frames.h"
#include "support/scratch.h"

#define COUNT 3
#define GEOMETRY "Image Width : 40\nImage Height : 18\nTotal Frame : 3\n"

static void write_packed(const char *name)
{
    uint16_t pixels[COUNT * NOISE_PIXELS];
    uint8_t bytes[sizeof pixels];
    for (size_t i = 0; i < COUNT; i++) {
        noise_fill(i, 12, NOISE_PIXELS, pixels + i * NOISE_PIXELS);
    }
    scratch_write(name, bytes, pack_bits(pixels, COUNT * NOISE_PIXELS, 12, bytes));
}

static bool read_noise(const struct frames *frames, size_t index, uint16_t *pixels,
                       struct error *error)
{
    (void)error;
    noise_fill(index, 12, frames_pixel_count(frames), pixels);
    return true;
}

TEST(what_is_written_is_read_back)
{
    const struct frames noise = {NOISE_WIDTH,        NOISE_HEIGHT,  COUNT,
                                 .rate_hz = 959.041, .white = 4095, .read = read_noise};
    struct error error;
    assert_succeeds(photron_write(scratch_path("written/shot").string, &noise, &error), &error);
    struct frames frames = open_stack(scratch_path("written").string, NULL);
    assert_near(frames.rate_hz, 959.041, 1e-9);
    assert_near(frames.white, 4095, 0);
    check_noise(&frames, COUNT, 12);
}

TEST(a_text_header_gives_the_rate_of_the_saved_frames)
{
    write_packed("text/SHOT.MRAW");
    scratch_write_text("text/shot.cih",
                       "#Camera Information Header\r\nTime : 12:54\r\nOriginal Total Frame : 12\r\n"
                       "record rate(fps): 40000\r\nSave Step : 4\r\nColor Bit : 12\r\n" GEOMETRY
                       "Comment Text : 20 \xB0\r\nImage Width : 7\r\n");
    struct frames frames = open_stack(scratch_path("text/SHOT.MRAW").string, NULL);
    assert_near(frames.rate_hz, 10000, 0);
    check_noise(&frames, COUNT, 12);
}

TEST(an_xml_header_is_matched_by_whole_paths)
{
    static const char XML[] =
        "<cih><other><resolution><width>9</width></resolution><recordRate>1</recordRate></other>"
        "<comment>20 \xB0</comment><imageDataInfo><resolution><width> 40 "
        "</width><height>18</height></resolution>"
        "<colorInfo><type>Raw</type><bit>12</bit></colorInfo></imageDataInfo>"
        "<frameInfo><totalFrame>3</totalFrame><skipFrame>2</skipFrame></frameInfo>"
        "<recordInfo><recordRate>5000</recordRate></recordInfo></cih>";
    char bytes[1024] = {[256] = 'C', 'I', 'H', 'X'};
    memcpy(bytes + 316, XML, sizeof XML);
    write_packed("xml/shot.mraw");
    struct frames frames =
        open_stack(scratch_write("xml/shot.cihx", bytes, sizeof bytes).string, NULL);
    assert_near(frames.rate_hz, 2500, 0);
    check_noise(&frames, COUNT, 12);
    check_refused(scratch_write("xml/shot.cihx", bytes, 500).string, NULL,
                  "shot.cihx: is truncated");
}

TEST(a_header_that_does_not_fit_is_refused)
{
    static const char *const CASES[][2] = {
        {"Color Bit : 16\n" GEOMETRY, "truncated"},
        {"Color Bit : 8\n" GEOMETRY, "another recording"},
        {"Color Bit : 24\nColor Type : Color\n" GEOMETRY, "monochrome"},
        {"Color Bit : 12\nImage Width : 99999\n" GEOMETRY, "limits"},
        {"Color Bit : 12\nSave Step : 0\n" GEOMETRY, "Save Step is '0'"},
        {"Color Bit : 12\nRecord Rate(fps) : 10,000\n" GEOMETRY, "thousands"},
        {GEOMETRY, "has no Color Bit"}};
    write_packed("bad/shot.mraw");
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        check_refused(scratch_write_text("bad/shot.cih", CASES[i][0]).string, NULL, CASES[i][1]);
    }
    check_refused(scratch_write_text("bad/lone.cih", GEOMETRY).string, NULL, "lone.mraw");
    check_refused(scratch_path("bad").string, NULL, "several recordings");
}

TEST(a_name_in_a_table_finds_its_recording)
{
    static const char *const FILES[] = {"lab/Up.mraw",
                                        "lab/Up.cih",
                                        "lab/Up.txt",
                                        "lab/day/v1.5.cine",
                                        "lab/down_C001H001S0001/a.cih",
                                        "lab/two_C001H001S0001/a.cih",
                                        "lab/two_C001H001S0002/a.cih",
                                        "lab/plots/1.png"};
    static const char *const CASES[][2] = {{"up", "lab/Up.cih"},
                                           {"UP.MRAW", "lab/Up.mraw"},
                                           {".\\Day\\v1.5", "lab/day/v1.5.cine"},
                                           {"D:\\data\\Up", "lab/Up.cih"},
                                           {"down/", "lab/down_C001H001S0001"}};
    static const char *const UNKNOWN[] = {"two", "U", "../lab/Up", "", "."};
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        scratch_write_text(FILES[i], "");
    }
    const struct path lab = scratch_path("lab");
    struct path path;
    struct error error;
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_succeeds(stack_resolve(lab.string, CASES[i][0], &path, &error), &error);
        assert_string_equal(path.string, scratch_path(CASES[i][1]).string);
    }
    for (size_t i = 0; i < COUNT_OF(UNKNOWN); i++) {
        assert_false(stack_resolve(lab.string, UNKNOWN[i], &path, &error));
    }
    struct strings found = {0};
    assert_succeeds(stack_list_recordings(lab.string, &found, &error), &error);
    assert_int_equal(found.count, 5);
    assert_string_equal(found.items[0], "Up.cih");
    strings_free(&found);
    assert_succeeds(stack_list_files(scratch_path("lab/Up.mraw").string, &found, &error), &error);
    assert_int_equal(found.count, 2);
    strings_free(&found);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_written_is_read_back),
        cmocka_unit_test(a_text_header_gives_the_rate_of_the_saved_frames),
        cmocka_unit_test(an_xml_header_is_matched_by_whole_paths),
        cmocka_unit_test(a_header_that_does_not_fit_is_refused),
        cmocka_unit_test(a_name_in_a_table_finds_its_recording),
    };
    return RUN_TESTS(tests);
}
