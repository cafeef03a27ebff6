#include "server/address.h"

#include <unistd.h>

#include "base/array.h"
#include "support/check.h"

static void assert_reads_as(const char *text, const char *expected)
{
    union address address;
    struct error error;
    assert_succeeds(address_parse(text, &address, &error), &error);
    assert_string_equal(address_format(&address).string, expected);
}

static void assert_refused(const char *text, const char *words)
{
    union address address;
    struct error error;
    assert_false(address_parse(text, &address, &error));
    assert_contains(error.message, words);
}

TEST(only_loopback_addresses_are_taken)
{
    assert_reads_as("127.0.0.1:8470", "127.0.0.1:8470");
    assert_reads_as("127.8.9.10:0", "127.8.9.10:0");
    assert_reads_as("LocalHost:65535", "127.0.0.1:65535");
    assert_reads_as("[::1]:80", "[::1]:80");
    static const char *const OTHERS[] = {"0.0.0.0:1", "[::]:1", "192.0.2.1:1", "a.example:1", ":1"};
    for (size_t i = 0; i < COUNT_OF(OTHERS); i++) {
        assert_refused(OTHERS[i], "has no login");
    }
}

TEST(a_malformed_address_is_answered_with_an_example)
{
    static const char *const MALFORMED[] = {
        "", "8470", "127.0.0.1", "127.0.0.1:", "127.0.0.1:65536", "127.0.0.1:-1", "[::1", "::1:80",
    };
    for (size_t i = 0; i < COUNT_OF(MALFORMED); i++) {
        assert_refused(MALFORMED[i], DEFAULT_ADDRESS);
    }
}

TEST(a_host_that_only_looks_like_loopback_is_not_ours)
{
    assert_true(address_is_own_host("localhost"));
    assert_true(address_is_own_host("[::1]:9000"));
    assert_false(address_is_own_host(NULL));
    assert_false(address_is_own_host("localhost.example:8470"));
    assert_false(address_is_own_host("127.0.0.1.example"));
    assert_false(address_is_own_host("127.0.0.1:8470.example"));
}

TEST(a_port_in_use_says_what_to_change)
{
    union address address;
    struct error error;
    int first = -1;
    int second = -1;
    assert_succeeds(address_parse("127.0.0.1:0", &address, &error) &&
                        address_listen(&address, &first, &error),
                    &error);
    assert_false(address_listen(&address, &second, &error));
    assert_contains(error.message, "--listen");
    close(first);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_loopback_addresses_are_taken),
        cmocka_unit_test(a_malformed_address_is_answered_with_an_example),
        cmocka_unit_test(a_host_that_only_looks_like_loopback_is_not_ours),
        cmocka_unit_test(a_port_in_use_says_what_to_change),
    };
    return RUN_TESTS(tests);
}
