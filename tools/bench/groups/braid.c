// Braid normal forms against libbraiding, whole process against whole process.
#include "engine/base/rng.h"
#include "tools/bench/child.h"

#include <string.h>

enum {
    MOST_STRANDS = 30,
    LONGEST_CHECKED_WORD = 120
};

typedef struct {
    unsigned strands;
    size_t length;
    bool with_inverses;
    const char *operation; // "gcd" or "lcm" of two such words; NULL for the normal form of one
} WordKind;

typedef struct {
    double ours, peer;
} Seconds;

static char *random_word(Rng *rng, WordKind kind) {
    GString *word = g_string_new(NULL);
    for (size_t i = 0; i < kind.length; i++) {
        g_string_append_printf(word, "s%u", 1 + rng_below(rng, kind.strands - 1));
        g_string_append(word, kind.with_inverses && rng_below(rng, 2) ? "^-1 " : " ");
    }
    return g_string_free(word, FALSE);
}

// A simple braid has many spellings, but one permutation. Returns its number of crossings.
static unsigned read_factor(const char *name, unsigned strands, uint8_t *permutation) {
    for (unsigned k = 0; k < strands; k++)
        permutation[k] = (uint8_t)k;
    unsigned crossings = 0;
    for (char *rest = (char *)name; *rest; crossings++) {
        uint64_t i = *rest == 's' ? g_ascii_strtoull(rest + 1, &rest, 10) : 0;
        if (i < 1 || i >= strands)
            bench_die("'%s' is no factor of a braid on %u strands", name, strands);
        uint8_t held = permutation[i];
        permutation[i] = permutation[i - 1];
        permutation[i - 1] = held;
    }
    return crossings;
}

// The factors after the leading Deltas, then the power of Delta, as bytes to compare.
static GBytes *read_form(const Child *child, unsigned strands) {
    g_autoptr(json_t) json = child_json(child);
    const json_t *factors = json_object_get(json, "normal_form");
    json_int_t power = json_integer_value(json_object_get(json, "delta_power"));
    GByteArray *form = g_byte_array_new();
    for (size_t i = 0; i < json_array_size(factors); i++) {
        uint8_t permutation[MOST_STRANDS];
        unsigned crossings =
            read_factor(json_string_value(json_array_get(factors, i)), strands, permutation);
        if (!form->len && crossings == strands * (strands - 1) / 2) {
            power++;
            continue;
        }
        g_byte_array_append(form, permutation, strands);
        g_byte_array_append(form, (const uint8_t *)&crossings, sizeof crossings);
    }
    g_byte_array_append(form, (const uint8_t *)&power, sizeof power);
    return g_byte_array_free_to_bytes(form);
}

// Dies unless both give one normal form for a random word.
static Seconds compare(const Bench *bench, Rng *rng, WordKind kind, unsigned repeats) {
    g_autofree char *word = random_word(rng, kind);
    g_autofree char *path = scratch_write("word", word);
    g_autofree char *argument = g_strconcat("@", path, NULL);
    g_autofree char *strands = g_strdup_printf("%u", kind.strands);
    g_autofree char *system = g_strconcat("braid:", strands, NULL);
    // The second word starts as the first does, so that they have a long common divisor.
    g_autofree char *end =
        random_word(rng, (WordKind){kind.strands, kind.length / 2, kind.with_inverses, NULL});
    g_autofree char *other =
        g_strdup_printf("%.*s %s", (int)(strchr(word + strlen(word) / 2, ' ') - word), word, end);
    g_autofree char *other_path = scratch_write("other", other);
    g_autofree char *second = g_strconcat("@", other_path, NULL);
    const char *operation = kind.operation;
    g_auto(Child) ours = child_run(COMMAND(bench->program, operation ? operation : "normalize",
                                           system, "--json", argument, operation ? second : NULL),
                                   repeats);
    g_auto(Child) peer =
        child_run(COMMAND(bench->libbraiding, strands, path, operation, other_path), repeats);
    g_autoptr(GBytes) our_form = read_form(&ours, kind.strands);
    g_autoptr(GBytes) peer_form = read_form(&peer, kind.strands);
    if (!g_bytes_equal(our_form, peer_form))
        bench_die("qrw and libbraiding disagree in %s on %s and %s", system, word, other);
    return (Seconds){ours.seconds, peer.seconds};
}

static void time_word(const Bench *bench, WordKind kind, double target) {
    if (bench->quick)
        kind.length /= 20;
    Rng rng = rng_new(kind.strands, kind.length);
    Seconds seconds = compare(bench, &rng, kind, bench->repeats);
    row_print(row_of_letters(kind.length, seconds.ours, seconds.peer, target),
              "%s in braid:%u, %zu generators%s / libbraiding",
              kind.operation ? kind.operation : "normalize", kind.strands, kind.length,
              kind.with_inverses ? " and inverses" : "");
}

static void check_inverses(const Bench *bench) {
    static const unsigned STRANDS[] = {2, 3, 4, 5, 6, 7, 8, 12, MOST_STRANDS};
    static const char *const OPERATIONS[] = {NULL, "gcd", "lcm"};
    unsigned words = bench->quick ? 45 : 450;
    Rng rng = rng_new(0, 0);
    for (unsigned i = 0; i < words; i++) {
        WordKind kind = {STRANDS[i % G_N_ELEMENTS(STRANDS)],
                         1 + rng_below(&rng, LONGEST_CHECKED_WORD), true,
                         OPERATIONS[i / G_N_ELEMENTS(STRANDS) % G_N_ELEMENTS(OPERATIONS)]};
        compare(bench, &rng, kind, 1);
    }
    g_print("Normal forms, gcds and lcms agree on %u random words with inverses, on %u to %d "
            "strands.\n",
            words, STRANDS[0], MOST_STRANDS);
}

static void run(const Bench *bench) {
    if (!*bench->libbraiding) {
        g_print("The build found no libbraiding with a C++ compiler, so its rows are skipped.\n");
        return;
    }
    time_word(bench, (WordKind){4, 20000, false, NULL}, 50);
    time_word(bench, (WordKind){6, 20000, false, NULL}, 50);
    time_word(bench, (WordKind){MOST_STRANDS, 2000, false, NULL}, 1);
    time_word(bench, (WordKind){MOST_STRANDS, 2000, true, NULL}, 1);
    time_word(bench, (WordKind){4, 2000, false, "gcd"}, 1);
    time_word(bench, (WordKind){4, 2000, false, "lcm"}, 1);
    check_inverses(bench);
}

const Group GROUP_BRAID = {"braid", "braid normal forms of random words", run};
