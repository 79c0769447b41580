#include "tools/qrw/output/prose.h"

#include "engine/class/bounds.h"
#include "tools/qrw/output/table.h"
#include "tools/qrw/terminal.h"

#include <inttypes.h>
#include <math.h>

enum {
    SHOWN_LETTERS = 200,
    SHOWN_STEPS = 24
};

const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

char *prose_system(const System *system) {
    g_autofree char *name = text_on_one_line(system->name);
    return g_strconcat(name, system->unerased ? " without its neutral letter" : "", NULL);
}

char *prose_word(const Alphabet *alphabet, Span word) {
    if (word.length <= SHOWN_LETTERS)
        return alphabet_spell(alphabet, word);
    g_autofree char *head = alphabet_spell(alphabet, (Span){word.letters, SHOWN_LETTERS / 10});
    return g_strdup_printf("%s … (%zu letters; --json has them all)", head, word.length);
}

char *prose_exponential_bound(size_t p) {
    uint64_t bound = bound_exponential(p);
    return bound == UINT64_MAX ? g_strdup_printf("2^%zu-%zu", p, p + 1)
                               : g_strdup_printf("%" PRIu64, bound);
}

const char *prose_bound(ClassIdentity identity) {
    static const char *const phrases[] = {
        [CLASS_OTHER] = "neither bound is proved for this system",
        [CLASS_4_3] = "2^p-p-1 applies: class (4,3), as F_212 = F_2121 = F_1212",
        [CLASS_3_4] = "2^p-p-1 applies: class (3,4), as F_121 = F_1212 = F_2121",
        [CLASS_3_3] = "p(p-1)/2 applies: class (3,3), as F_121 = F_212",
    };
    return phrases[identity];
}

void prose_print_bounds(FILE *out, size_t p, ClassIdentity identity, bool unsought) {
    g_autofree char *exponential = prose_exponential_bound(p);
    print_fact(out, "bounds", "p = %zu: p(p-1)/2 = %" PRIu64 ", 2^p-p-1 = %s", p,
               bound_quadratic(p), exponential);
    print_fact(out, "", "%s",
               unsought ? "partial: the search for the class was cut short, so either may apply"
                        : prose_bound(identity));
}

const char *prose_stop(Stop stop) {
    static const char *const phrases[] = {
        [STOP_NONE] = "",
        [STOP_TIME] = "the time ran out",
        [STOP_MEMORY] = "it does not fit in memory",
        [STOP_INTERRUPT] = "interrupted",
        [STOP_STEPS] = "the limit on steps was reached",
        [STOP_LENGTH] = "words grow past the limit on length",
    };
    return phrases[stop];
}

char *prose_bytes(size_t bytes) {
    double size = (double)bytes / 1024;
    const char *unit = "KMGT";
    for (; size > 1024 && unit[1]; unit++)
        size /= 1024;
    return g_strdup_printf("%.10g%c", ceil(size * 10) / 10, *unit);
}

char *prose_positions(const System *system, const Witness *witness) {
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < witness_length(witness); i++) {
        g_string_append_printf(text, "%s%u", i ? "," : "", witness_step(witness, i).position + 1);
        if (system->most_matches > 1)
            g_string_append_printf(text, ":%u", witness_step(witness, i).rule + 1);
    }
    return g_string_free(text, FALSE);
}

char *prose_sequence(const System *system, const Witness *witness) {
    GString *text = g_string_new(NULL);
    g_auto(Word) word = {0};
    word_assign(&word, word_span(&witness->start));
    size_t length = witness_length(witness);
    for (size_t i = 0; i <= length; i++) {
        if (i < SHOWN_STEPS || i == length) {
            g_autofree char *spelled = prose_word(system->alphabet, word_span(&word));
            g_string_append_printf(text, "%s%s",
                                   !i                ? ""
                                   : i > SHOWN_STEPS ? " → … → "
                                                     : " → ",
                                   spelled);
        }
        if (i < length)
            system_apply(system, &word, witness_step(witness, i));
    }
    return g_string_free(text, FALSE);
}

static void print_weights(FILE *out, const Alphabet *alphabet, const uint32_t *weights) {
    size_t zeros = 0;
    for (Letter letter = 0; letter < alphabet_size(alphabet); letter++) {
        if (weights[letter])
            fprintf(out, "%s%s = %u", letter > zeros ? ", " : "", alphabet_name(alphabet, letter),
                    weights[letter]);
        zeros += !weights[letter];
    }
    fputs(zeros ? ", the rest 0\n" : "\n", out);
}

void prose_print_ordering(FILE *out, const System *system, const Ordering *ordering, int indent) {
    for (unsigned i = 0; i < ordering->weightings->len; i++) {
        fprintf(out, "%*s%sby weight, with ", indent, "", i ? "then " : "");
        print_weights(out, system->alphabet, ordering->weightings->pdata[i]);
    }
    if (!ordering->precedence)
        return;
    size_t n = system_letter_count(system);
    g_autofree Letter *rising = g_new0(Letter, n + 1);
    for (Letter letter = 0; letter < n; letter++)
        rising[ordering->precedence[letter]] = letter;
    g_autoptr(GString) chain = g_string_new(NULL);
    alphabet_append_word(system->alphabet, (Span){rising, n}, " < ", chain);
    fprintf(out, "%*s%sby length, then letter by letter from the %s, with %s\n", indent, "",
            ordering->weightings->len ? "then " : "", ordering->from_right ? "right" : "left",
            chain->str);
}

void print_fact(FILE *out, const char *label, const char *format, ...) {
    terminal_clear_progress();
    fprintf(out, "%-*s", LABEL_WIDTH, label);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(out, format, arguments);
    va_end(arguments);
    fputc('\n', out);
}
