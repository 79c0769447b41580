#include "tools/library/render/tex.h"

#include "tools/library/answer/prose.h"

#include <string.h>

enum {
    SMALL_ALPHA = 0x3b1,
    LATIN_1_END = 0x100
};

// NULL unless it is a Greek letter that has a command.
static const char *greek_command(gunichar character) {
    static const char *const capitals[][2] = {{"Γ", "Gamma"},  {"Δ", "Delta"},   {"Θ", "Theta"},
                                              {"Λ", "Lambda"}, {"Ξ", "Xi"},      {"Π", "Pi"},
                                              {"Σ", "Sigma"},  {"Υ", "Upsilon"}, {"Φ", "Phi"},
                                              {"Ψ", "Psi"},    {"Ω", "Omega"}};
    for (size_t i = 0; i < G_N_ELEMENTS(capitals); i++)
        if (g_utf8_get_char(capitals[i][0]) == character)
            return capitals[i][1];
    static const char *const names[] = {
        "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta", "eta",  "theta", "iota",
        "kappa", "lambda", "mu",      "nu",    "xi",      NULL,   "pi",   "rho",   "varsigma",
        "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",  "omega"};
    return character - SMALL_ALPHA < G_N_ELEMENTS(names) ? names[character - SMALL_ALPHA] : NULL;
}

// Letters with indices and primes after them, as in b'', s1s2 and a1_2; or a number.
static bool is_mathematical(const char *name) {
    return g_regex_match_simple(
        "^(?:(?:[A-Za-zα-ξπ-ωΓΔΘΛΞΠΣΥΦΨΩ](?:[0-9]+(?:_[0-9]+)*)?'*)++|[0-9]+)\\z", name, 0, 0);
}

static void append_mathematical(GString *out, const char *name) {
    for (const char *at = name; *at;) {
        size_t digits = strspn(at, "0123456789_");
        g_autofree char *indices = g_strdelimit(g_strndup(at, digits), "_", ',');
        const char *greek = greek_command(g_utf8_get_char(at));
        if (digits)
            g_string_append_printf(out, at == name ? "%s" : "_{%s}", indices);
        else if (greek)
            g_string_append_printf(out, "{\\%s}", greek);
        else
            g_string_append_c(out, *at);
        at = digits ? at + digits : g_utf8_next_char(at);
    }
}

// LaTeX builds accented letters.
static bool is_plain(gunichar character) {
    gunichar base, accent;
    return character < LATIN_1_END &&
           (g_ascii_isalnum(character) || g_unichar_decompose(character, &base, &accent));
}

// The typewriter font has every ASCII sign in its ASCII place. Any other character would stop
// LaTeX, so it is given by its code point.
static void append_verbatim(GString *out, const char *text, const char *end) {
    g_string_append(out, "\\texttt{");
    for (; text < end; text = g_utf8_next_char(text)) {
        gunichar character = g_utf8_get_char(text);
        if (is_plain(character))
            g_string_append_unichar(out, character);
        else if (g_ascii_ispunct(*text))
            g_string_append_printf(out, "\\symbol{%u}{}", character);
        else
            g_string_append_printf(out, "(U+%04X)", character);
    }
    g_string_append_c(out, '}');
}

char *tex_name(const char *name) {
    GString *out = g_string_new(NULL);
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    if (is_mathematical(valid))
        append_mathematical(out, valid);
    else
        append_verbatim(out, valid, valid + strlen(valid));
    return g_string_free(out, FALSE);
}

char *tex_word(const Alphabet *alphabet, Span word, size_t first, size_t marked) {
    GString *out = g_string_new(word.length ? "" : "\\varepsilon");
    const char *separator = *alphabet_separator(alphabet) ? " \\mid " : " ";
    for (size_t i = 0; i < word.length; i++) {
        g_autofree char *name = tex_name(alphabet_name(alphabet, word.letters[i]));
        g_string_append_printf(out, "%s%s%s%s", i ? separator : "",
                               marked && i == first ? "\\underline{" : "", name,
                               marked && i + 1 == first + marked ? "}" : "");
    }
    return g_string_free(out, FALSE);
}

// Appends the notation of the library's sentences that starts `text`, and returns its length.
static size_t append_notation(GString *out, const char *text) {
    static const char *const notations[][2] = {
        {"->", "\\to"},          {"→", "\\to"},        {"←", "\\gets"}, {"·", "\\cdot"},
        {"…", "\\ldots"},        {"≤", "\\leq"},       {"≥", "\\geq"},  {"delta_p", "\\delta_p"},
        {"F_121", "F_{121}"},    {"F_212", "F_{212}"}, {"R_e", "R_e"},  {"2^p-p-1", "2^p-p-1"},
        {"p(p-1)/2", "p(p-1)/2"}};
    for (size_t i = 0; i < G_N_ELEMENTS(notations); i++) {
        if (g_str_has_prefix(text, notations[i][0])) {
            g_string_append_printf(out, "\\(%s\\)", notations[i][1]);
            return strlen(notations[i][0]);
        }
    }
    return 0;
}

char *tex_sentence(const char *sentence) {
    GString *out = g_string_new(NULL);
    g_autofree char *line = text_on_one_line(sentence);
    for (const char *at = line; *at;) {
        size_t notation = append_notation(out, at);
        if (notation) {
            at += notation;
            continue;
        }
        const char *next = g_utf8_next_char(at), *greek = greek_command(g_utf8_get_char(at));
        if (greek)
            g_string_append_printf(out, "\\(\\%s\\)", greek);
        else if (strchr("-'", *at) && *next == *at) // TeX would join the two into one sign
            g_string_append_printf(out, "%c{}", *at);
        else if (is_plain(g_utf8_get_char(at)) || strchr(" .,:;!?'()+-*/=", *at))
            g_string_append_len(out, at, next - at);
        else
            append_verbatim(out, at, next);
        at = next;
    }
    return g_string_free(out, FALSE);
}
