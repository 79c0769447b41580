// `verify` accepts what the other commands print, and rejects it once it is altered. As in
// assert_member, JSON here has ' for ".
#include "tests/tools/program_test.h"

#define SORT_SYSTEM "{'letters': ['a', 'b'], 'rules': [{'left': ['b', 'a'], 'right': ['a', 'b']}]}"
#define SORT_ENTRY                                                                                 \
    "{'steps': 1, 'system': " SORT_SYSTEM ", 'witness': {'start': ['b', 'a'], 'positions': [1]}}"

// A result is a command's output, or else is written out.
typedef struct {
    const char *system, *command, *text;
} Sample;

static const Sample RUN = {"lex:3", "run lex:3 'a3 a2 a1' --trace", NULL},
                    RIGHT = {"lex:3", "run lex:3 'a3 a2 a1' --trace --strategy rightmost", NULL},
                    CUT = {"lex:3", "run lex:3 'a3 a2 a1' --trace --positions 1", NULL},
                    CHOICE = {"choice.qrw", "run choice.qrw ab --trace", NULL},
                    ROUND = {"round.qrw", "run round.qrw ab --trace", NULL},
                    UNTRACED = {"round.qrw", "run round.qrw ab", NULL},
                    CYCLES = {"cycle44", "cycles cycle44 --all", NULL},
                    EXPLORED = {"cycle44", "explore cycle44 abcd", NULL},
                    WORST = {"ladder:3", "worst ladder:3 -p 3", NULL},
                    ENDLESS = {"cycle44", "worst cycle44 -p 4", NULL},
                    LOOP = {"grow.qrw", NULL,
                            "{'strategy': 'all', 'results': [{'p': 1, 'steps': null, 'infinite': "
                            "true, 'witness': {'start': ['a'], 'positions': [1]}}]}"},
                    NO = {"grow.qrw", NULL,
                          "{'answer': 'NO', 'witness': {'start': ['a', 'a'], 'positions': [1]}}"},
                    BEST = {"sort.qrw", NULL, "{'p': 2, 'best': " SORT_ENTRY "}"},
                    LIST = {"cycle44", NULL, "{'found_systems': [" SORT_ENTRY "]}"};

// Results that name their question and their kinds.
#define SWAP "{'kind': 'sequence', 'start': ['b', 'a'], 'positions': [1]}"
#define TURN "{'kind': 'cycle', 'start': ['b', 'c'], 'positions': [1, 1]}"
#define GROW "{'kind': 'loop', 'start': ['a'], 'positions': [1]}"

static const Sample
    NAMED_RUN = {"round.qrw", NULL,
                 "{'question': 'run', 'witness': {'kind': 'sequence', 'start': ['a', 'b'], "
                 "'positions': [1, 1, 1]}, 'outcome': 'cycle', 'steps': 3, 'cycle': {'entry': 1, "
                 "'length': 2, 'witness': " TURN "}}"},
    NAMED_WORST = {"sort.qrw", NULL,
                   "{'question': 'worst', 'results': [{'p': 2, 'steps': 1, 'witness': " SWAP "}]}"},
    NAMED_COMPARE = {"sort.qrw", NULL,
                     "{'question': 'compare', 'results': [{'longest': {'steps': 1, 'outcome': "
                     "'normal', 'witness': " SWAP "}}]}"},
    NAMED_EXPLORE = {"sort.qrw", NULL,
                     "{'question': 'explore', 'shortest': 1, 'witnesses': {'shortest': {'steps': "
                     "1, 'witness': " SWAP "}}}"},
    NAMED_HUNT = {"cycle44", NULL,
                  "{'question': 'hunt', 'extremal': [{'steps': 1, 'system': " SORT_SYSTEM
                  ", 'witness': " SWAP "}]}"},
    NAMED_CYCLES = {"round.qrw", NULL,
                    "{'question': 'cycles', 'found': true, 'witness': " TURN "}"},
    NAMED_NO = {"grow.qrw", NULL,
                "{'question': 'termination', 'answer': 'NO', 'witness': " GROW "}"},
    NAMED_CHECK = {"neutral.qrw", NULL,
                   "{'question': 'check', 'erase_neutral': true, 'terminates': false, "
                   "'counterexamples': {'terminates': {'witness': {'kind': 'cycle', 'start': "
                   "['e', 'a', 'b'], 'positions': [2, 2]}}}}"};

static const struct {
    const Sample *sample;
    const char *old, *new, *cause;
} ALTERATIONS[] = {
    {&RUN, "[1, 2, 1]", "[1, 1, 1]", "witness, step 2: no rule applies at position 1"},
    {&RUN, "[1, 2, 1]", "[1, 4, 1]", "step 2: 4 is no position in a word of length 3"},
    {&RUN, "[1, 2, 1]", "[1, 2.5, 1]", "step 2: 2.5 is no position"},
    {&RUN, "[1, 2, 1]", "[2, 1, 2]", "step 1: position 2 is not the leftmost"},
    {&RIGHT, "[2, 1, 2]", "[1, 2, 1]", "step 1: position 1 is not the rightmost"},
    {&RUN, "'positions'", "'places'", "is not an array"},
    {&RUN, "'start': ['a3'", "'start': ['a4'", "which is no letter of the system"},
    {&RUN, "'p': 3", "'p': 4", "is 4, but the witness gives 3"},
    {&RUN, "'steps': 3", "'steps': 2", "is 2, but the witness gives 3"},
    {&RUN, "'end': ['a1', 'a2'", "'end': ['a1', 'a3'", "differs from the last word at letter 2"},
    {&RUN, "'normal'", "'limit'", "the last word is normal"},
    {&RUN, "'normal'", "'cycle'", "does not agree"},
    {&RUN, "'quadratic': 3", "'quadratic': 4", "the quadratic bound is 3, not 4"},
    {&RUN, "'exponential': 4", "'exponential': null", "the exponential bound is 4, not null"},
    {&CUT, "'stopped'", "'normal'", "not normal: a rule applies at position 2"},
    {&CHOICE, "'rules': [1]", "'other': [1]", "step 1: several rules apply at position 1"},
    {&CHOICE, "'rules': [1]", "'rules': [2]", "the strategy takes rule 1 at position 1"},
    {&CHOICE, "'rules': [1]", "'rules': [3]", "rule 3 does not apply"},
    {&CHOICE, "'rules': [1]", "'rules': [4]", "there is no rule 4"},
    {&CHOICE, "'rules': [1]", "'rules': []", "one number for each position"},
    {&ROUND, "'entry': 1, 'length': 2", "'entry': 0, 'length': 3", "the cycle does not close"},
    {&ROUND, "'entry': 1", "'entry': 3", "no step follows the entry"},
    {&ROUND, "'length': 2", "'length': 1", "is 1, but the witness gives 2"},
    {&UNTRACED, "'entry': 1", "'entry': 2", "not the cycle's entry plus its length"},
    {&UNTRACED, "[1, 1]", "[1]", "cycle.witness: the cycle does not close"},
    {&CYCLES, "'p': 4", "'p': 3", "cycles[1]: \"p\" is 3"},
    {&CYCLES, "'found': true", "'found': false", "yet there is a witness"},
    {&CYCLES, "'proved_none': false", "'proved_none': true", "yet there is a witness"},
    {&EXPLORED, "'shortest': 2", "'shortest': 1", "not the figure that it stands for"},
    {&EXPLORED, "[1, 2]", "[1, 3]", "witnesses.shortest.witness: the last word is not normal"},
    {&WORST, "'steps': 4", "'steps': 5", "results[0].witness: \"steps\" is 5"},
    {&WORST, "'infinite': false", "'infinite': true", "does not agree"},
    {&WORST, "'steps': 4, 'infinite': false", "'steps': null, 'infinite': true", "does not show"},
    {&WORST, "'applies': 'exponential'", "'applies': 'quadratic'", "exceeds the quadratic bound"},
    {&WORST, "'exponential': 1.0", "'exponential': 0.9", "0.9 is not the ratio"},
    {&WORST, "'witness'", "'witness': null, 'other'", "needs a witness here"},
    {&ENDLESS, "'steps': null, 'infinite': true", "'steps': 3, 'infinite': false", "does not show"},
    {&ENDLESS, "'applies': null", "'applies': 'exponential'", "exceeds the exponential bound"},
    {&ENDLESS, "'all'", "'leftmost'", "is not the leftmost"},
    {&LOOP, "'all'", "'leftmost'", "does not show that a strategy is endless"},
    {&NO, "[1]", "[2]", "does not contain that of step 0"},
    {&NO, "'NO'", "'YES'", "yet there is a witness"},
    {&BEST, "'right': ['a', 'b']", "'right': ['a', 'a']", "the rules of the one given"},
    {&BEST, "'p': 2", "'p': 3", "best.witness: \"p\" is 3"},
    {&LIST, "'left': ['b', 'a']", "'left': ['b', 'b']", "no rule applies"},
    {&LIST, "'left': ['b', 'a']", "'left': []", "rule 1 of its system: a left side is empty"},
    {&NAMED_RUN, "'sequence'", "'cycle'", "does not show what is claimed"},
    {&NAMED_RUN, "'kind': 'cycle'", "'kind': 'sequence'", "cycle.witness: a witness of the kind"},
    {&NAMED_RUN, "'outcome'", "'ending'", "which no run has"},
    {&NAMED_RUN, "'entry': 1, 'length': 2", "'entry': 0, 'length': 3", "the cycle does not close"},
    {&NAMED_WORST, "'sequence'", "'spiral'", "is \"spiral\", which is no known kind of witness"},
    {&NAMED_WORST, "'kind'", "'sort'", "is missing, which is no known kind of witness"},
    {&NAMED_WORST, "'sequence'", "'loop'", "does not show what is claimed"},
    {&NAMED_WORST, "'steps': 1", "'steps': null", "does not show what is claimed"},
    {&NAMED_WORST, "'steps': 1", "'steps': 2, 'found': 0, 'question': 'show'", "witness gives 1"},
    {&NAMED_WORST, "'witness'", "'other'", "results[0].witness: the result needs a witness"},
    {&NAMED_WORST, "'worst'", "'best'", "which has no witness here"},
    {&NAMED_WORST, "'p'", "'certificate': {'kind': 'oath'}, 'p'", "no known kind of certificate"},
    {&NAMED_WORST, "'p'", "'certificate': " SWAP ", 'p'", "no known kind of certificate"},
    {&NAMED_COMPARE, "'steps': 1", "'steps': 2", "the witness gives 1"},
    {&NAMED_EXPLORE, "'shortest': 1", "'shortest': 2", "not the figure that it stands for"},
    {&NAMED_EXPLORE, "'shortest': 1", "'longest': null", "longest.witness: the result needs"},
    {&NAMED_HUNT, "'left': ['b', 'a']", "'left': ['b', 'b']", "no rule applies"},
    {&NAMED_CYCLES, "'kind': 'cycle'", "'kind': 'loop'", "does not show what is claimed"},
    {&NAMED_CYCLES, TURN, "null", "needs a witness"},
    {&NAMED_NO, "'loop'", "'cycle'", "the cycle does not close"},
    {&NAMED_NO, "'loop'", "'sequence'", "does not show what is claimed"},
    {&NAMED_CHECK, "'cycle'", "'loop'", "does not properly contain"},
    {&NAMED_CHECK, "false", "true", "yet there is a witness"},
    {&NAMED_CHECK, "'counterexamples'", "'other'", "terminates.witness: the result needs"},
};

static char *double_quoted(const char *text) {
    return g_strdelimit(g_strdup(text), "'", '"');
}

static GString *text_of(const Sample *sample) {
    if (sample->command) {
        g_auto(Reply) reply = shell("qrw %s --json", sample->command);
        return g_string_new(reply.out);
    }
    g_autofree char *text = double_quoted(sample->text);
    return g_string_new(text);
}

static void assert_verdict(const char *system, const char *result, int status, const char *phrase) {
    shell_write_file("result.json", result);
    g_auto(Reply) reply = shell("qrw verify %s result.json", system);
    if (reply.status != status || !strstr(reply.out, phrase))
        fail_msg("%s\nshould give %d, '%s', not:\n%s%s", result, status, phrase, reply.out,
                 reply.err);
}

static void altered_results_are_rejected(void **state) {
    (void)state;
    shell_write_file("choice.qrw", "ab -> c, a -> d, bb -> c");
    shell_write_file("round.qrw", "ab -> bc, bc -> cb, cb -> bc");
    shell_write_file("grow.qrw", "a -> ba");
    shell_write_file("neutral.qrw", "neutral: e\nea -> ae, eb -> be, ab -> ba, ba -> ab");
    shell_write_file("sort.qrw", "ba -> ab");
    for (size_t i = 0; i < G_N_ELEMENTS(ALTERATIONS); i++) {
        const Sample *sample = ALTERATIONS[i].sample;
        g_autoptr(GString) result = text_of(sample);
        if (!i || sample != ALTERATIONS[i - 1].sample)
            assert_verdict(sample->system, result->str, 0, "not maximality");
        g_autofree char *old = double_quoted(ALTERATIONS[i].old);
        g_autofree char *new = double_quoted(ALTERATIONS[i].new);
        if (!g_string_replace(result, old, new, 1))
            fail_msg("%s is not in %s", old, result->str);
        assert_verdict(sample->system, result->str, 1, ALTERATIONS[i].cause);
    }
}

static void assert_accepted(const char *command, const char *system, const char *options) {
    g_auto(Reply) reply = shell("{ qrw %s %s %s --json || test $? = 3; } | qrw verify %s -",
                                command, system, options, system);
    if (reply.status)
        fail_msg("%s %s %s:\n%s%s", command, system, options, reply.out, reply.err);
}

static void real_results_are_accepted(void **state) {
    (void)state;
    const char *strategies[] = {"leftmost", "rightmost", "random", "delta", "delta-mirror"};
    for (size_t i = 0; i < G_N_ELEMENTS(strategies); i++) {
        g_autofree char *options = g_strdup_printf("'(s1 s2 s1 s29 s28)^4' --trace --strategy %s%s",
                                                   strategies[i], i % 2 ? " --erase-neutral" : "");
        assert_accepted("run", "braid:30", options);
    }
    assert_accepted("run", "klein", "'b a b a b' --trace --erase-neutral");
    assert_accepted("run", "cycle44", "abcd --trace --strategy adversarial");
    assert_accepted("run", "cycle44", "abcd --trace --positions 1,3,2");
    assert_accepted("run", "ladder:60", "x59^60 --trace --max-steps 5000");
    assert_accepted("worst", "braid:3", "-p 0..6 --erase-neutral");
    assert_accepted("worst", "ladder:4", "-p 2..6 --strategy rightmost");
    assert_accepted("worst", "systems/examples/doubling.qrw", "-p 1..4");
}

// Rules of mixed lengths that overlap are where following an order can go wrong.
static void random_runs_are_accepted(void **state) {
    (void)state;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    const char *sides[] = {"", "a", "b", "ab", "ba", "bb", "aab", "bab", "abba"};
    for (unsigned round = 0; round < 30; round++) {
        g_autoptr(GString) rules = g_string_new("letters: a b\n");
        for (unsigned i = 0; i < 3; i++) {
            const char *left = sides[g_rand_int_range(random, 1, G_N_ELEMENTS(sides))];
            g_string_append_printf(rules, "%s -> %s\n", left,
                                   sides[g_rand_int_range(random, 0, G_N_ELEMENTS(sides))]);
        }
        shell_write_file("random.qrw", rules->str);
        assert_accepted("run", "random.qrw",
                        round % 2 ? "abbabaabbab --trace --max-steps 60"
                                  : "abbabaabbab --trace --max-steps 60 --strategy rightmost");
    }
}

static void the_json_names_each_witness(void **state) {
    (void)state;
    json_auto_t *held =
        shell_json(0, "qrw worst cycle44 -p 2,4 --json | qrw verify cycle44 - --json");
    assert_member(held, "verified", "true");
    assert_member(held, "witnesses.0",
                  "{'path': 'results[0].witness', 'verified': true, 'shows': 'lower bound', 'p': "
                  "2, 'steps': 1, 'normal': true, 'order': null}");
    assert_member(held, "witnesses.1.shows", "'cycle'");
    shell_write_file("grow.qrw", "a -> ba");
    json_auto_t *grown = shell_json(
        3, "qrw run grow.qrw a --trace --max-steps 1 --json | qrw verify grow.qrw - --json");
    assert_member(grown, "verified", "true");
    assert_member(grown, "witnesses.0.shows", "'lower bound'");
    json_auto_t *other =
        shell_json(1, "qrw run ladder:3 'x1 x2' --trace --json | qrw verify average:3 - --json");
    assert_member(other, "verified", "false");
    assert_member(other, "witnesses.0.step", "1");
    assert_member(other, "witnesses.0.cause", "'no rule applies at position 1'");
}

static void files_are_read_as_people_save_them(void **state) {
    (void)state;
    assert_prints("qrw cycles cycle44 --json | iconv -f UTF-8 -t UTF-16 > wide.json && qrw verify "
                  "cycle44 wide.json | grep -c ^verified",
                  "1\n");
    shell_write_file("broken.json", "{\"p\": 3,\n \"é\": ]}");
    assert_fails(2, "qrw verify cycle44 broken.json", "broken.json:2:7: this is not JSON");
    assert_fails(2, "echo '{\"p\": 3, \"p\": 4}' | qrw verify cycle44 -", "duplicate");
    assert_fails(2, "printf '' | qrw verify cycle44 -", "<stdin>:1:1: this is not JSON");
    assert_fails(2, "yes [ | head -99999 | qrw verify cycle44 -", "deeper than the limit of 1000");
    assert_fails(2, "qrw run cycle44 abcd --json | qrw verify cycle44 -", "no witness");
    assert_fails(2, "qrw verify - -", "only one argument");
    assert_fails(2, "qrw worst braid:3 -p 3 --json | qrw verify braid:3 - --erase-neutral",
                 "the result was made without it");
}

#define EDIT                                                                                       \
    "qrw run lex:3 'a3 a2 a1' --trace --json | sed 's/\"steps\": 3/%s%s/' | qrw verify lex:3 -"

static void numbers_may_have_any_size(void **state) {
    (void)state;
    static const char *const huge[] = {"1e400", "-1E+400", "123456789012345678901234567890",
                                       "9223372036854775808", "18446744073709551619"};
    for (size_t i = 0; i < G_N_ELEMENTS(huge); i++) {
        g_auto(Reply) aside = shell(EDIT, "\"steps\": 3.0e0, \"remark\": ", huge[i]);
        assert_int_equal(aside.status, 0);
        g_auto(Reply) claimed = shell(EDIT, "\"steps\": ", huge[i]);
        assert_int_equal(claimed.status, 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(numbers_may_have_any_size),
                                       cmocka_unit_test(real_results_are_accepted),
                                       cmocka_unit_test(random_runs_are_accepted),
                                       cmocka_unit_test(altered_results_are_rejected),
                                       cmocka_unit_test(the_json_names_each_witness),
                                       cmocka_unit_test(files_are_read_as_people_save_them)};
    return RUN_PROGRAM_TESTS(tests);
}
