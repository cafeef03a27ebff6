#include "formats/readings_file.h"

#include <math.h>

#include "base/array.h"
#include "support/check.h"
#include "support/scratch.h"

static struct readings read_text(const char *text)
{
    struct readings readings;
    struct error error;
    const struct path path = scratch_write_text("readings.csv", text);
    assert_succeeds(readings_file_read(path.string, &readings, &error), &error);
    return readings;
}

TEST(every_way_of_writing_one_reading_gives_the_same)
{
    static const char *const tables[] = {
        "item,X,Y,Z\nwhite,75,100,75\n",
        "ITEM;z;y;x\r\nWhite;75,0;100,0;75,0\r\n",
        "item,X,Y,Z\nWhite.,75,100,75\n",
        "item,X,Y,Z\nＷｈｉｔｅ,75,100,75\n",
        "item,x,y,Y\nwhite,0.3,0.4,100\n",
        "Y (cd/m²),y,x,item\n100,0.4,0.3,white\n",
        "item,x,y,y\nwhite,0.3,0.4,100\n",
        "ITEM,Y,X,Y\nwhite,100,0.3,0.4\n",
        "item,LV,X,Y\nwhite,100,0.3,0.4\n",
        "item,x,y,z,Y\nwhite,0.3,0.4,0.3,100\n",
        "item,x,y,z,Lv\nwhite,0.3,0.4,0.3,100\n",
        "item,Lv,x,y,X,Y,Z\nwhite,100,0.3,0.4,75,100,75\n",
        "Run 4\n\nitem,Y,x,y\n-,[cd/m2],-,\nwhite,100,0.3,0.4\n,,,\n",
    };
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        struct readings readings = read_text(tables[i]);
        assert_int_equal(readings.count, 1);
        assert_string_equal(readings.items[0].test, "");
        assert_string_equal(readings.items[0].item, "white");
        assert_near(readings.items[0].X, 75, 1e-9);
        assert_near(readings.items[0].Y, 100, 1e-9);
        assert_near(readings.items[0].Z, 75, 1e-9);
        readings_free(&readings);
    }
}

TEST(codes_times_and_the_answer)
{
    struct readings readings = read_text("test,item,time,r,g,b,x,y,Y\n"
                                         "HDR vs-SDR,a,23:59:30,1,2,3,0,0,0\n"
                                         "patch,b,00:00:30,,,,0.3,0.3,5\n"
                                         "Bit depth,Smooth,,,,,,,\n");
    const struct reading *rows = readings.items;
    assert_string_equal(rows[0].test, "hdr_vs_sdr");
    assert_true(rows[0].has_codes && rows[0].b == 3 && rows[0].X == 0 && !rows[1].has_codes);
    assert_near(rows[1].time_s - rows[0].time_s, 60, 0);
    assert_string_equal(rows[2].answer, "Smooth");
    assert_true(rows[2].line == 4 && isnan(rows[2].Y) && isnan(rows[2].time_s));
    readings_free(&readings);
}

TEST(what_cannot_be_trusted_is_refused_with_its_cause)
{
    static const char *const cases[][2] = {
        {"item,X,Y\na,1,2\n", "has no columns X, Y and Z"},
        {"item,X,Y,Z\n", "no readings"},
        {"item,X,Y,Z\na,1,,3\n", "line 2: Y is empty"},
        {"item,X,Y,Z\na,-,-,-\n", "line 2"},
        {"item,X,Y,Z\na,1,9.9e37,3\n", "overloaded"},
        {"item,X,Y (fL),Z\na,1,2,3\n", "give it in cd/m²"},
        {"item,X,Y,Z\n,fL,fL,fL\na,1,2,3\n", "'fL'"},
        {"item,X,Y,Z,Y\na,1,2,3,4\n", "two columns headed Y"},
        {"item,y,y,x\na,0.5,0.4,0.3\n", "may be y or Y"},
        {"item,x,y,Y\na,31,33,100\n", "no chromaticity"},
        {"item,x,y,z\na,0.3,0.3,0.4\nb,0.64,0.33,0.03\n", "add the luminance"},
        {"item,r,g,b,X,Y,Z\na,1,,3,1,2,3\n", "line 2: g is empty"},
        {"item,r,g,b,X,Y,Z\na,1,2,4095,1,2,3\n", "4095"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct readings readings;
        struct error error;
        const struct path path = scratch_write_text("bad.csv", cases[i][0]);
        assert_false(readings_file_read(path.string, &readings, &error));
        assert_contains(error.message, "bad.csv");
        assert_contains(error.message, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_of_writing_one_reading_gives_the_same),
        cmocka_unit_test(codes_times_and_the_answer),
        cmocka_unit_test(what_cannot_be_trusted_is_refused_with_its_cause),
    };
    return RUN_TESTS(tests);
}
