// Leftmost on rules that are not quadratic, against the plain index automaton and Maude.
#include "systems/formats/format.h"
#include "tools/bench/child.h"
#include "tools/bench/pace.h"

#include <string.h>

// No left side is a factor of another, so Maude's innermost redex is the leftmost one.
static const struct {
    const char *name, *rules;
    size_t length;
} JOBS[] = {
    {"triples sorted",
     "baa -> aab, bab -> abb, caa -> aac, cab -> abc, cac -> acc, cbb -> bbc, cbc -> bcc, cba -> "
     "abc, bac -> abc",
     16000},
    {"mixed lengths", "ba -> ab, cab -> abc, caa -> aca, cbb -> bcb, ccccc -> cccc", 16000},
    {"a left side of 41 letters",
     "ba -> ab, ca -> ac, cb -> bc, aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaac -> c", 16000},
};

static void run(const Bench *bench) {
    bool with_maude = child_peer_exists("maude");
    for (size_t i = 0; i < G_N_ELEMENTS(JOBS); i++) {
        g_autoptr(Source) source =
            source_decode(JOBS[i].name, JOBS[i].rules, strlen(JOBS[i].rules), NULL);
        g_auto(Subject) subject = {.name = JOBS[i].name,
                                   .path = scratch_write("general.qrw", JOBS[i].rules),
                                   .system = format_read(source, NULL)};
        g_auto(Word) word = subject_random_word(&subject, JOBS[i].length / (bench->quick ? 16 : 1));
        g_auto(Pace) ours = pace_of_qrw(bench, &subject, word_span(&word), "leftmost");
        g_auto(Pace) plain = pace_of_plain_automaton(bench, &subject, word_span(&word));
        pace_require_same(&ours, &plain, "qrw");
        row_print((Row){pace_rate(&ours), pace_rate(&plain), "M steps/s", .at_least = 1.3},
                  "%s, p = %zu / plain automaton", JOBS[i].name, word.length);
        if (!with_maude)
            continue;
        g_auto(Pace) maude = maude_pace(bench, &subject, word_span(&word), ORDER_LEFTMOST);
        pace_require_same(&ours, &maude, "qrw, beside Maude,");
        row_print((Row){pace_rate(&ours), pace_rate(&maude), "M steps/s", .at_least = 1},
                  "%s, p = %zu / Maude", JOBS[i].name, word.length);
    }
}

const Group GROUP_GENERAL = {"general", "leftmost on rules that are not quadratic", run};
