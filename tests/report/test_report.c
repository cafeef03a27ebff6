#include "report/report.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "report/dual_mode.h"
#include "support/check.h"
#include "support/scratch.h"

#define DIGEST "0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef"
#define FRAMES 3000

/* With ' for ". */
static const char SESSION[] =
    "{'name':'unit 7','verdict':'fail','simulated':true,'version':'9.8.7','cts':'1.1',"
    "'display':{'name':'<u>27</u>','width':1920,'height':1080,'min_hz':48,'max_hz':144},"
    "'report':{'lab':'Lab & Co'},'logos':['ClearMR 5000'],'unused_files':['stray.txt'],"
    "'instruments':[{'role':'sensor','name':'Diode','serial':'S-42','date':'2026-01-02'}],"
    "'inputs':[{'file':'flicker/sine-center.wav','bytes':12,'sha256':'" DIGEST "'}],"
    "'findings':[{'code':'conditions','message':'Too warm.'},"
    "{'code':'provisional','message':'A guess.'},{'code':'overridden','message':'Own limit.'}],"
    "'programs':{'adaptivesync':{'title':'AdaptiveSync','verdict':'fail','sought':true,"
    "'failures':['too much flicker'],'missing':['a/1 (dim)','a/2 (dim)','the range']},"
    "'mediasync':{'title':'MediaSync','verdict':'fail','sought':true,"
    "'failures':['too much flicker']},"
    "'displayhdr':{'title':'DisplayHDR','verdict':'fail','sought':false,'failures':['too dim']}},"
    "'captures':[{'id':'flicker/random-center','test':'flicker','verdict':'inconclusive',"
    "'error':'cut short'},"
    "{'id':'flicker/sine-center','test':'flicker','verdict':'fail','result':{'jeita_db':-47.25,"
    "'flicker_db':-47.25,'flicker_db_u95':0.001,'limit_db':-50}},"
    "{'id':'flicker/square-center','test':'flicker','verdict':'pass','result':{'jeita_db':-50.5,"
    "'flicker_db':-50.5,'flicker_db_u95':1,'limit_db':-50}}]}";

static json_t *make_session(void)
{
    char text[sizeof SESSION];
    memcpy(text, SESSION, sizeof text);
    for (char *at = strchr(text, '\''); at != NULL; at = strchr(at, '\'')) {
        *at = '"';
    }
    json_t *session = json_loads(text, 0, NULL);
    require(session);
    return session;
}

/* Frees `session`. */
static char *html_of(json_t *session)
{
    char *html = NULL;
    size_t size = 0;
    struct error error;
    assert_succeeds(report_render(&(struct report_input){session, NULL}, 1, NULL, REPORT_HTML,
                                  &html, &size, &error),
                    &error);
    json_decref(session);
    return html;
}

/* `parts` ends with NULL. */
static void assert_in_order(const char *html, const char *const *parts)
{
    for (html = strstr(html, "</nav>"); *parts != NULL; parts++) {
        require(html);
        assert_contains(html, *parts);
        html = strstr(html, *parts);
    }
}

TEST(verdicts_come_first_then_tests_then_provenance)
{
    char *html = html_of(make_session());
    assert_in_order(html, (const char *const[]){"The display fails AdaptiveSync and MediaSync.",
                                                "limits of ClearMR 5000",
                                                "Not sought",
                                                "1 of 3",
                                                "-47.25 ± 0.01 dB",
                                                "≤ -50 dB",
                                                "-2.75 dB",
                                                "too much flicker",
                                                "AdaptiveSync, MediaSync",
                                                "a/1, a/2 (dim)",
                                                "the range",
                                                "Too warm.",
                                                "JEITA-weighted",
                                                "+0.50 dB",
                                                "Pass, marginal",
                                                "cut short",
                                                "nitbench 9.8.7",
                                                "S-42",
                                                "A guess.",
                                                "Own limit.",
                                                DIGEST,
                                                "stray.txt",
                                                "not a certificate",
                                                "Reviewed by",
                                                NULL});
    assert_null(strstr(strstr(html, "too much flicker") + 1, "too much flicker"));
    assert_null(strstr(html, "too dim"));
    free(html);
}

TEST(html_holds_no_markup_of_users_and_loads_nothing)
{
    char *html = html_of(make_session());
    assert_contains(html, "&#60;u&#62;27");
    assert_contains(html, "Lab &#38; Co");
    assert_null(strstr(html, "<u>"));
    assert_null(strstr(html, "<script"));
    assert_null(strstr(html, "://"));
    free(html);
}

TEST(only_a_simulated_session_is_stamped)
{
    char *simulated = html_of(make_session());
    json_t *session = make_session();
    json_object_set_new(session, "simulated", json_false());
    char *measured = html_of(session);
    assert_contains(simulated, "SIMULATED DATA");
    assert_null(strcasestr(measured, "simulated"));
    free(simulated);
    free(measured);
}

TEST(a_sequence_of_frames_is_one_row_with_the_digest_of_its_listing)
{
    json_t *session = make_session();
    for (int i = 0; i < FRAMES; i++) {
        json_array_append_new(json_object_get(session, "inputs"),
                              json_pack("{s:o, s:i, s:s}", "file",
                                        json_sprintf("cmr/a/f%04d.tif", i), "bytes", 10, "sha256",
                                        DIGEST));
    }
    char *html = html_of(session);
    /* The digest is what coreutils' sha256sum gives for these lines. */
    assert_in_order(html,
                    (const char *const[]){
                        "cmr/a/f0000.tif\nto f2999.tif (3000 files)", ">30000<",
                        "c1a8fcf40ede8bb50b2445e8da301ce30df687fa36752db5bacab6adb61dfa8c", NULL});
    assert_null(strstr(html, "f0001"));
    free(html);
}

TEST(dual_mode_gives_both_verdicts_before_any_test)
{
    json_t *session = make_session();
    json_t *dual_mode = dual_mode_to_json(session, session);
    const struct report_input inputs[] = {{session, NULL}, {session, NULL}};
    char *html = NULL;
    size_t size = 0;
    struct error error;
    assert_succeeds(report_render(inputs, 2, dual_mode, REPORT_HTML, &html, &size, &error), &error);
    assert_in_order(html, (const char *const[]){"Dual Mode", "Mode 1: Verdicts", "Mode 2: Verdicts",
                                                "Mode 1: Flicker", "Mode 2: Flicker",
                                                "Mode 2: Provenance", "Signatures", NULL});
    assert_false(report_render(inputs, 0, NULL, REPORT_HTML, &html, &size, &error));
    free(html);
    json_decref(dual_mode);
    json_decref(session);
}

TEST(the_pdf_is_the_same_each_time_in_memory_and_on_disk)
{
    json_t *session = make_session();
    const struct report_input input = {session, NULL};
    const struct path path = scratch_path("report.pdf");
    char *pdf[2] = {0};
    size_t sizes[2] = {0};
    struct error error;
    for (size_t i = 0; i < 2; i++) {
        assert_succeeds(report_render(&input, 1, NULL, REPORT_PDF, &pdf[i], &sizes[i], &error),
                        &error);
    }
    assert_memory_equal(pdf[0], "%PDF-", 5);
    assert_int_equal(sizes[0], sizes[1]);
    assert_memory_equal(pdf[0], pdf[1], sizes[0]);
    assert_succeeds(report_write(&input, 1, NULL, NULL, path.string, &error), &error);
    struct stat status;
    require(stat(path.string, &status) == 0);
    assert_int_equal(status.st_size, sizes[0]);
    free(pdf[0]);
    free(pdf[1]);
    json_decref(session);
}

TEST(a_result_with_any_key_spoilt_still_gives_a_report)
{
    json_t *whole = make_session();
    for (void *at = json_object_iter(whole); at; at = json_object_iter_next(whole, at)) {
        json_t *session = make_session();
        json_object_set_new(session, json_object_iter_key(at), json_pack("[i, n, {}]", 1));
        char *html = html_of(session);
        assert_contains(html, "Signatures");
        free(html);
    }
    json_decref(whole);
    char *html = html_of(json_object());
    assert_contains(html, "no capture to judge");
    free(html);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(verdicts_come_first_then_tests_then_provenance),
        cmocka_unit_test(html_holds_no_markup_of_users_and_loads_nothing),
        cmocka_unit_test(only_a_simulated_session_is_stamped),
        cmocka_unit_test(a_sequence_of_frames_is_one_row_with_the_digest_of_its_listing),
        cmocka_unit_test(dual_mode_gives_both_verdicts_before_any_test),
        cmocka_unit_test(the_pdf_is_the_same_each_time_in_memory_and_on_disk),
        cmocka_unit_test(a_result_with_any_key_spoilt_still_gives_a_report),
    };
    return RUN_TESTS(tests);
}
