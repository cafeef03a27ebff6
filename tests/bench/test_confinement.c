#include "bench/confinement.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "support/check.h"
#include "support/scratch.h"

static struct error error;

static struct confines confines(void)
{
    static struct path root;
    static struct path data;
    scratch_write_text("outside/sensor.ini", "");
    scratch_write_text("root/profiles/sensor.ini", "");
    scratch_write_text("root/lab/data/nitbench.lock", "");
    require(realpath(scratch_path("root").string, root.string));
    require(realpath(scratch_path("root/lab/data").string, data.string));
    return (struct confines){root.string, data.string};
}

static void make_link(const char *name, const char *target)
{
    require(symlink(scratch_path(target).string, scratch_path(name).string) == 0);
}

static bool takes_uri(const char *start, const char *rest, struct device_key *key)
{
    const struct confines within = confines();
    char text[PATH_MAX];
    struct uri uri;
    text_format(text, sizeof text, "%s%s", start, rest);
    assert_succeeds(uri_parse(text, &uri, &error), &error);
    return confine_uri(&within, &uri, key, &error);
}

TEST(a_session_is_one_folder_of_the_root)
{
    const struct confines within = confines();
    make_link("root/linked", "outside");
    scratch_write_text("root/notes", "");
    struct path folder;
    const char *const refused[] = {"",     ".",       "..",  "../x",   "a/b",   "/x",
                                   "a\nb", "flicker", "lab", "linked", "notes", NULL};
    for (const char *const *name = refused; *name; name++) {
        assert_false(confine_session(&within, *name, &folder, &error));
    }
    assert_succeeds(confine_session(&within, "Écran 27..b", &folder, &error), &error);
    assert_contains(folder.string, "/root/Écran 27..b");
}

TEST(a_file_lies_within_the_root)
{
    const struct confines within = confines();
    make_link("root/out.ini", "outside/sensor.ini");
    make_link("root/in.ini", "root/profiles/sensor.ini");
    scratch_write_text("root-2/sensor.ini", "");
    make_link("root/near.ini", "root-2/sensor.ini");
    const struct path outside = scratch_path("outside/sensor.ini");
    const char *const refused[] = {outside.string,
                                   "../outside/sensor.ini",
                                   "out.ini",
                                   "near.ini",
                                   "profiles",
                                   "absent.ini",
                                   NULL};
    struct path file;
    for (const char *const *name = refused; *name; name++) {
        assert_false(confine_file(&within, *name, &file, &error));
    }
    assert_succeeds(confine_file(&within, "in.ini", &file, &error), &error);
    assert_contains(file.string, "/root/profiles/sensor.ini");
}

TEST(no_link_in_a_session_leads_out)
{
    const struct confines within = confines();
    assert_true(confine_links(&within, scratch_path("root/new").string, &error));
    make_link("root/a/sensor.ini", "root/profiles/sensor.ini");
    assert_true(confine_links(&within, scratch_path("root/a").string, &error));
    make_link("root/a/flicker", "outside");
    assert_false(confine_links(&within, scratch_path("root/a").string, &error));
    assert_contains(error.message, "a/flicker is a link");
    make_link("root/b/hdr/patch.csv", "outside/absent.csv");
    assert_false(confine_links(&within, scratch_path("root/b").string, &error));
}

TEST(a_serial_port_is_a_terminal_under_dev)
{
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    const char *port = ptsname(terminal);
    require(port);
    struct device_key klein;
    struct device_key other;
    assert_succeeds(takes_uri("klein:", port, &klein), &error);
    assert_succeeds(takes_uri("CA410://", port, &other), &error);
    assert_true(device_keys_overlap(&klein, &other));

    const struct path link = scratch_path("port");
    require(symlink(port, link.string) == 0);
    assert_false(takes_uri("klein:", link.string, &other));
    assert_false(takes_uri("klein:/dev/..", link.string, &other));
    assert_false(takes_uri("ca410:", scratch_path("outside/sensor.ini").string, &other));
    assert_false(takes_uri("klein:", "/dev/null", &other));
    assert_contains(error.message, "no terminal device");
    close(terminal);
}

TEST(no_other_uri_names_a_file_outside)
{
    struct device_key key;
    const struct path outside = scratch_path("outside/sensor.ini");
    assert_false(takes_uri("gphoto:disk:", scratch_path("outside").string, &key));
    assert_false(takes_uri("gphoto:disk:", "outside", &key));
    assert_false(takes_uri("mcc:", outside.string, &key));
    assert_false(takes_uri("spotread:?CCSS=", outside.string, &key));
    assert_false(takes_uri("spotread:?program=", "other", &key));
    assert_true(takes_uri("gphoto:usb:", "001,004?take=newest", &key));

    struct path inside;
    require(path_join(&inside, confines().capture_root, "profiles/sensor.ini", &error));
    assert_succeeds(takes_uri("spotread:?ccss=", inside.string, &key), &error);
}

TEST(an_unnamed_instrument_may_be_any_of_its_family)
{
    struct device_key any;
    struct device_key one;
    struct device_key two;
    require(takes_uri("mcc:", "", &any) && takes_uri("mcc:", "01A?timeout=2", &one) &&
            takes_uri("mcc:", "01B", &two));
    assert_true(device_keys_overlap(&any, &one));
    assert_false(device_keys_overlap(&one, &two));
    require(takes_uri("spotread:", "", &two));
    assert_false(device_keys_overlap(&any, &two));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_session_is_one_folder_of_the_root),
        cmocka_unit_test(a_file_lies_within_the_root),
        cmocka_unit_test(no_link_in_a_session_leads_out),
        cmocka_unit_test(a_serial_port_is_a_terminal_under_dev),
        cmocka_unit_test(no_other_uri_names_a_file_outside),
        cmocka_unit_test(an_unnamed_instrument_may_be_any_of_its_family),
    };
    return RUN_TESTS(tests);
}
