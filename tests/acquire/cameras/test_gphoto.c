/* Only folders are opened here, by libgphoto2's "Directory Browse" camera. */
#include <stdlib.h>
#include <unistd.h>
#include <utime.h>

#include "acquire/drivers.h"
#include "acquire/gphoto/shot.h"
#include "support/check.h"
#include "support/scratch.h"

#define EPOCH_S 1700000000

struct rig {
    const struct camera_operations *operations;
    void *camera;
    struct error error;
};

/* Each file holds its own name. */
static struct path put(const char *path, int time_s)
{
    const struct path file = scratch_write_text(path, path_base_name(path));
    require(utime(file.string, &(struct utimbuf){EPOCH_S + time_s, EPOCH_S + time_s}) == 0);
    return file;
}

static bool open_card(struct rig *rig, const char *card, const char *options)
{
    struct text text = {0};
    struct uri uri;
    struct identity identity;
    const struct driver *driver = NULL;
    text_append(&text, "gphoto:disk:%s?%s", scratch_path(card).string, options);
    assert_succeeds(drivers_find(text_string(&text), &uri, &driver, &rig->error), &rig->error);
    text_free(&text);
    rig->operations = driver->camera;
    return rig->operations->open(&uri, NULL, &rig->camera, &identity, &rig->error);
}

static void expect_photograph(struct rig *rig, const char *wanted)
{
    uint8_t *bytes = NULL;
    size_t size = 0;
    struct text name = {0};
    assert_succeeds(
        rig->operations->fetch(rig->camera, NULL, &bytes, &size, &name, NULL, &rig->error),
        &rig->error);
    assert_string_equal(text_string(&name), wanted);
    assert_int_equal(size, name.length);
    assert_memory_equal(bytes, wanted, size);
    free(bytes);
    text_free(&name);
}

static void expect_failure(struct rig *rig, const struct progress *progress, const char *words)
{
    uint8_t *bytes = NULL;
    size_t size = 0;
    struct text name = {0};
    assert_false(
        rig->operations->fetch(rig->camera, NULL, &bytes, &size, &name, progress, &rig->error));
    assert_contains(rig->error.message, words);
}

TEST(the_newest_photograph_is_fetched_once)
{
    struct rig rig;
    put("card/DCIM/100CANON/IMG_9999.JPG", 0);
    put("card/DCIM/101CANON/IMG_0001.JPG", 100);
    put("card/DCIM/101CANON/IMG_0002.JPG", 100);
    put("card/DCIM/101CANON/MVI_0003.MOV", 200);
    put("card/DCIM/101CANON/._IMG_0002.JPG", 300);
    assert_succeeds(open_card(&rig, "card", ""), &rig.error);
    expect_photograph(&rig, "IMG_0002.JPG");
    expect_failure(&rig, NULL, "already fetched");
    put("card/DCIM/101CANON/IMG_0004.JPG", 400);
    expect_photograph(&rig, "IMG_0004.JPG");
    rig.operations->close(rig.camera);
}

TEST(a_pair_gives_its_raw_half_unless_jpeg_is_preferred)
{
    const char *const raws[] = {"A.CR2", "B.CR3", "C.NEF", "D.ARW", "E.RAF",
                                "F.ORF", "G.RW2", "H.dng", "I.PEF"};
    struct rig rig;
    put("pair/Z.JPG", 0);
    assert_succeeds(open_card(&rig, "pair", ""), &rig.error);
    for (int i = 0; i < (int)(sizeof raws / sizeof *raws); i++) {
        char path[32];
        text_format(path, sizeof path, "pair/%s", raws[i]);
        put(path, 100 * i + 100);
        text_format(path, sizeof path, "pair/%c.JPG", raws[i][0]);
        put(path, 100 * i + 102);
        expect_photograph(&rig, raws[i]);
    }
    put("pair/later/A.JPG", 5000);
    expect_photograph(&rig, "A.JPG");
    rig.operations->close(rig.camera);

    put("pair/later/A.CR2", 5002);
    assert_succeeds(open_card(&rig, "pair", "prefer=jpeg"), &rig.error);
    expect_photograph(&rig, "A.JPG");
    rig.operations->close(rig.camera);
}

TEST(a_fault_is_named_and_the_camera_works_afterwards)
{
    struct rig rig;
    const atomic_bool cancelled = true;
    put("faults/notes.txt", 0);
    assert_succeeds(open_card(&rig, "faults", ""), &rig.error);
    expect_failure(&rig, NULL, "no photograph");
    const struct path file = put("faults/A.JPG", 0);
    expect_failure(&rig, &(struct progress){.cancelled = &cancelled}, "cancelled");
    require(truncate(file.string, ((off_t)GPHOTO_MAX_FILE_MIB << 20) + 1) == 0);
    expect_failure(&rig, NULL, "A.JPG: it is larger than the limit of 512 MiB");
    require(truncate(file.string, 0) == 0);
    expect_failure(&rig, NULL, "A.JPG: ");

    put("faults/A.JPG", 0);
    require(rename(scratch_path("faults").string, scratch_path("unplugged").string) == 0);
    expect_failure(&rig, NULL, "plugged in");
    require(rename(scratch_path("unplugged").string, scratch_path("faults").string) == 0);
    expect_photograph(&rig, "A.JPG");
    rig.operations->close(rig.camera);
}

TEST(what_cannot_work_is_refused)
{
    struct rig rig;
    put("plain/A.JPG", 0);
    assert_false(open_card(&rig, "plain", "take=trigger"));
    assert_contains(rig.error.message, "cannot be triggered");
    assert_false(open_card(&rig, "plain", "prefer=tiff"));
    assert_contains(rig.error.message, "raw or jpeg");
    assert_false(open_card(&rig, "plain", "model=Pinhole"));
    assert_contains(rig.error.message, "no model 'Pinhole'");
    assert_false(open_card(&rig, "absent", ""));
    assert_contains(rig.error.message, "no such folder");
    struct identity identity;
    assert_false(rig.operations->open(&(struct uri){0}, NULL, &rig.camera, &identity, &rig.error));
    assert_contains(rig.error.message, "does not search");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_newest_photograph_is_fetched_once),
        cmocka_unit_test(a_pair_gives_its_raw_half_unless_jpeg_is_preferred),
        cmocka_unit_test(a_fault_is_named_and_the_camera_works_afterwards),
        cmocka_unit_test(what_cannot_work_is_refused),
    };
    return RUN_TESTS(tests);
}
