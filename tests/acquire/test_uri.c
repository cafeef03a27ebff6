#include "acquire/uri.h"

#include "support/check.h"

TEST(a_uri_is_split_into_its_parts)
{
    struct uri uri;
    struct error error;
    double timeout_s = 1;
    assert_succeeds(uri_parse("SCPI://[::1]:5555?timeout=2,5&&make=rigol", &uri, &error), &error);
    assert_string_equal(uri.scheme, "scpi");
    assert_string_equal(uri.target, "[::1]:5555");
    assert_string_equal(uri_text(&uri, "make", ""), "rigol");
    assert_succeeds(uri_number(&uri, "timeout", 0, 10, &timeout_s, &error), &error);
    assert_near(timeout_s, 2.5, 0);
    assert_false(uri_number(&uri, "timeout", 0, 2, &timeout_s, &error));
    assert_false(uri_check_options(&uri, "timeout", &error));
    assert_contains(error.message, "'make'");

    assert_succeeds(uri_parse("mcc", &uri, &error), &error);
    assert_string_equal(uri.target, "");
    assert_false(uri_parse("mcc:?fast", &uri, &error));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_uri_is_split_into_its_parts),
    };
    return RUN_TESTS(tests);
}
