#include "acquire/genicam/mono_format.h"

#include "base/array.h"
#include "support/check.h"

static const int64_t OFFERED[] = {
    0x01080001, 0x02180014 /* RGB8 */, 0x01100005, 0x010c0047, 0x010c0006, 0x010a0046, 0x010c0004};

TEST(the_deepest_monochrome_format_is_chosen)
{
    assert_string_equal(mono_format_choose(OFFERED, 3, "")->name, "Mono12");
    assert_string_equal(mono_format_choose(OFFERED, 3, "mono8")->name, "Mono8");
    assert_null(mono_format_choose(OFFERED, 3, "Mono16"));
    assert_null(mono_format_choose(OFFERED + 1, 1, ""));
}

TEST(each_layout_is_unpacked)
{
    static const struct {
        const char *name;
        size_t size;
        uint8_t bytes[6];
        uint16_t pixels[3];
    } CASES[] = {
        {"Mono8", 3, {1, 128, 255}, {1, 128, 255}},
        {"Mono12", 6, {0xbc, 0x0a, 0x23, 0x01, 0xff, 0x0f}, {0xabc, 0x123, 0xfff}},
        {"Mono12p", 5, {0xbc, 0x3a, 0x12, 0x56, 0x04}, {0xabc, 0x123, 0x456}},
        {"Mono12Packed", 5, {0xab, 0x3c, 0x12, 0x45, 0x06}, {0xabc, 0x123, 0x456}},
        {"Mono10p", 4, {0xff, 0x07, 0x00, 0x20}, {0x3ff, 0x001, 0x200}},
        {"Mono10Packed", 5, {0xff, 0x13, 0x00, 0x80, 0x00}, {0x3ff, 0x001, 0x200}},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const struct mono_format *format =
            mono_format_choose(OFFERED, COUNT_OF(OFFERED), CASES[i].name);
        uint16_t pixels[3];
        require(format);
        assert_int_equal(mono_format_size(format, 3), CASES[i].size);
        mono_format_unpack(format, CASES[i].bytes, 3, pixels);
        assert_memory_equal(pixels, CASES[i].pixels, sizeof pixels);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_deepest_monochrome_format_is_chosen),
        cmocka_unit_test(each_layout_is_unpacked),
    };
    return RUN_TESTS(tests);
}
