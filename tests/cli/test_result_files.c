/* What `analyze --out` writes, as independent programs read it. */
#include "sim/demo.h"
#include "support/check.h"
#include "support/program.h"
#include "support/scratch.h"

#define AT(name) scratch_path(name).string

static const char READER[] =
    "import csv, json, jsonschema, os, sys, xml.etree.ElementTree as xml\n"
    "schema = json.load(open(os.environ['NITBENCH_SOURCE'] + '/docs/result.schema.json'))\n"
    "jsonschema.Draft202012Validator.check_schema(schema)\n"
    "validator = jsonschema.Draft202012Validator(schema)\n"
    "os.chdir(sys.argv[1])\n"
    "def rows(path):\n"
    "    found = list(csv.DictReader(open(path, encoding='utf-8-sig')))\n"
    "    assert all(None not in row and None not in row.values() for row in found), path\n"
    "    return found\n"
    "for row in rows('summary.csv'):\n"
    "    at = row['output'] + '/'\n"
    "    result = json.load(open(at + 'result.json'))\n"
    "    validator.validate(result)\n"
    "    for capture in result['captures']:\n"
    "        if capture['test'] == 'g2g' and capture['result']:\n"
    "            times = [item['response_ms'] for item in capture['result']['transitions']]\n"
    "            assert times == [float(r['response_ms']) for r in rows(at + "
    "'g2g-transitions.csv')]\n"
    "            capture['result']['transitions'][0]['response_ms'] = 'quick'\n"
    "            assert not validator.is_valid(result)\n"
    "    junit = xml.parse(at + 'junit.xml').getroot()\n"
    "    counts = [len(list(junit.iter(tag))) for tag in ('failure', 'error', 'testcase')]\n"
    "    assert counts == [int(junit.get(key)) for key in ('failures', 'errors', 'tests')]\n"
    "    color = 'failure' if counts[0] else 'error' if counts[1] else 'green'\n"
    "    tables = [name for name in os.listdir(at) if name.endswith('.csv') and rows(at + name)]\n"
    "    print(row['verdict'], result['verdict'], color, len(tables) == 7)\n";

TEST(complete_failing_damaged_and_empty_sessions)
{
    struct error error;
    assert_succeeds(demo_write(AT("in"), NULL, &error), &error);
    scratch_write_text("in/damaged/flicker/static-60-center.wav", "RIFF");
    scratch_write_text("in/damaged/hdr/readings.csv", "test,item\n");
    scratch_write_text("in/damaged/edid.bin", "no EDID");
    scratch_write_text("in/empty/.keep", "");
    struct run run =
        RUN_PROGRAM("analyze", AT("in/simulated-good-ips"), AT("in/simulated-flickering-va"),
                    AT("in/damaged"), AT("in/empty"), "--out", AT("out"));
    assert_string_equal(text_string(&run.err), "");
    run_free(&run);

    run = RUN_TOOL("/usr/bin/python3", "-c", READER, AT("out"));
    assert_string_equal(text_string(&run.err), "");
    assert_string_equal(text_string(&run.out), "pass pass green True\n"
                                               "fail fail failure True\n"
                                               "inconclusive inconclusive error False\n"
                                               "inconclusive inconclusive error False\n");
    run_free(&run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(complete_failing_damaged_and_empty_sessions),
    };
    return RUN_TESTS(tests);
}
