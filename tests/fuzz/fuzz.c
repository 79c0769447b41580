#include "tests/fuzz/fuzz.h"

#include "engine/base/limits.h"
#include "systems/formats/format.h"

#include <string.h>

enum {
    QUICK_LETTERS = 500
};

// With each power written as ^ and digits. Release it with g_free.
static char *with_plain_powers(const char *text) {
    GString *plain = g_string_new(NULL);
    for (bool in_power = false; *text; text = g_utf8_next_char(text)) {
        gunichar c = g_utf8_get_char(text), digit = c;
        if (c >= 0x80)
            g_unichar_fully_decompose(c, TRUE, &digit, 1);
        bool is_raised = c != digit && g_unichar_isdigit(digit);
        if ((is_raised && !in_power) || g_str_has_prefix(text, "**"))
            g_string_append_c(plain, '^');
        if (in_power && !is_raised)
            g_string_append_c(plain, ' ');
        g_string_append_unichar(plain, is_raised ? digit : c);
        in_power = is_raised;
    }
    return g_string_free(plain, FALSE);
}

static bool expands_slowly(const char *given) {
    g_autofree char *text = with_plain_powers(given);
    double product = 1;
    for (const char *power = strchr(text, '^'); power; power = strchr(power + 1, '^')) {
        double exponent = (double)g_ascii_strtoull(power + strspn(power, "^*{(- "), NULL, 10);
        if (exponent > QUICK_LETTERS && exponent <= LIMIT_WORD_LETTERS)
            return true;
        product *= MAX(exponent, 1);
    }
    return product > QUICK_LETTERS && product <= LIMIT_WORD_LETTERS;
}

void fuzz_check_outcome(bool succeeded, const GError *error) {
    g_assert_true(succeeded == !error);
    g_assert_true(!error || g_utf8_validate(error->message, -1, NULL));
    static GRegex *has_place;
    if (!has_place)
        has_place = g_regex_new("^input:[1-9][0-9]*:[1-9][0-9]*: .", 0, 0, NULL);
    if (error && !g_regex_match(has_place, error->message, 0, NULL))
        g_error("a message without a place: %s", error->message);
}

Source *fuzz_source(const uint8_t *bytes, size_t size) {
    g_autoptr(Source) source = source_decode("input", (const char *)bytes, size, NULL);
    if (source)
        g_assert_true(g_utf8_validate_len(source->text, source->length, NULL));
    return source && !expands_slowly(source->text) ? g_steal_pointer(&source) : NULL;
}

// Letters may be renamed and renumbered, but one for one.
static void check_same_rules(const System *system, const System *copy) {
    const Rules *rules = system->rules, *copied = copy->rules;
    g_assert_cmpuint(copied->count, ==, rules->count);
    for (RuleId id = 0; id < rules->count; id++) {
        g_assert_cmpuint(copied->items[id].left_length, ==, rules->items[id].left_length);
        g_assert_cmpuint(copied->items[id].right_length, ==, rules->items[id].right_length);
    }
    g_autofree Letter *images = g_new0(Letter, system_letter_count(system));
    g_autofree Letter *sources = g_new0(Letter, system_letter_count(copy));
    for (size_t i = 0; i < rules->sides.length; i++) {
        Letter letter = rules->sides.letters[i], image = copied->sides.letters[i];
        if (!images[letter] && !sources[image]) {
            images[letter] = image + 1;
            sources[image] = letter + 1;
        }
        g_assert_true(images[letter] == image + 1 && sources[image] == letter + 1);
    }
}

static void check_round_trip(const System *system, const Format *format) {
    g_autoptr(GString) text = g_string_new(NULL);
    format->write(system, NULL, text);
    // The competition's formats need a letter, and .srs has none but those of its rules.
    bool is_empty =
        !strcmp(format->name, "srs") ? !system->rules->count : !system_letter_count(system);
    if (!format->read || is_empty)
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(Source) source = source_decode(format->name, text->str, text->len, &error);
    g_autoptr(System) copy = source ? format_read(source, &error) : NULL;
    if (!copy)
        g_error("%s, in:\n%s", error->message, text->str);
    // In a presentation, a neutral letter is one more relation, which may be read back as either.
    bool is_presentation = !strcmp(format->name, "kbmag") || !strcmp(format->name, "gap");
    if (!is_presentation || (copy->neutral == NO_LETTER) == (system->neutral == NO_LETTER))
        check_same_rules(system, copy);
}

void fuzz_check_system(const System *system, const GError *error) {
    fuzz_check_outcome(system, error);
    // A far larger system may be written as a file that is too large to read.
    if (!system || system->rules->sides.length > (size_t)10 * QUICK_LETTERS)
        return;
    // One format an input, since all of them would take most of the time.
    size_t count = 1;
    while (FORMATS[count])
        count++;
    check_round_trip(system,
                     FORMATS[(system->rules->sides.length + system_letter_count(system)) % count]);
}

void fuzz_format(const char *name, const uint8_t *bytes, size_t size) {
    g_autoptr(Source) source = fuzz_source(bytes, size);
    if (!source)
        return;
    const Format *format = format_find(name, NULL);
    if (format->recognise)
        format->recognise(source);
    g_autoptr(GError) error = NULL;
    g_autoptr(System) system = format->read(source, &error);
    fuzz_check_system(system, error);
}
