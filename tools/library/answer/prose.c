#include "tools/library/answer/prose.h"

#include "engine/class/bounds.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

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
    return g_strdup_printf("%s … (%zu letters; the JSON has them all)", head, word.length);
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

const char *prose_stop(Stop stop) {
    static const char *const phrases[] = {
        [STOP_NONE] = "",
        [STOP_TIME] = "the time ran out",
        [STOP_MEMORY] = "it does not fit in memory",
        [STOP_INTERRUPT] = "interrupted",
        [STOP_STEPS] = "the limit on steps was reached",
        [STOP_LENGTH] = "words grow past the limit on length",
        [STOP_FAULT] = "the engine contradicted itself",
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

size_t text_width(const char *text) {
    size_t width = 0;
    for (; *text; text = g_utf8_next_char(text)) {
        gunichar character = g_utf8_get_char(text);
        width += g_unichar_iszerowidth(character) ? 0 : g_unichar_iswide(character) ? 2 : 1;
    }
    return width;
}

char *text_on_one_line(const char *text) {
    char *line = g_utf8_make_valid(text, -1);
    for (char *at = line; *at; at++)
        if (g_ascii_iscntrl(*at))
            *at = ' ';
    return line;
}

char *prose_positions(const System *system, const Step *steps, size_t count, char separator) {
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < count; i++) {
        g_string_append_printf(text, "%.*s%u", i > 0, &separator, steps[i].position + 1);
        if (system->most_matches > 1)
            g_string_append_printf(text, ":%u", steps[i].rule + 1);
    }
    return g_string_free(text, FALSE);
}

char *prose_spell_options(const char *text, bool (*is_option)(const char *name)) {
    GString *spelled = g_string_new(NULL);
    while (*text) {
        size_t length = *text == '`' ? strspn(text + 1, G_CSET_a_2_z "-") : 0;
        g_autofree char *name =
            length && text[length + 1] == '`' ? g_strndup(text + 1, length) : NULL;
        if (name && (!is_option || is_option(name))) {
            g_string_append_printf(spelled, "%s%s", length > 1 ? "--" : "-", name);
            text += length + 2;
        } else {
            g_string_append_c(spelled, *text++);
        }
    }
    return g_string_free(spelled, FALSE);
}

bool list_holds(const char *list, const char *word) {
    g_auto(GStrv) each = g_strsplit(list, " ", -1);
    return g_strv_contains((const char *const *)each, word);
}
