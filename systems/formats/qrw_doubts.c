#include "systems/formats/qrw_doubts.h"

typedef enum {
    IN_RULE,
    IN_RUN, // in a rule, where each character is a letter
    ON_RIGHT
} Scope;

typedef struct {
    const char *pattern; // over bytes; its group is the sign in doubt
    const char *meaning;
    Scope scope;
} Doubt;

#define LETTER "[\\w'\\x80-\\xff]"

static const Doubt DOUBTS[] = {
    {"^(\\$)[^$]*+\\$++\\.?\\s*+$", "TeX", IN_RULE},
    {"\\s(&)(?:[-=]+>|\\\\)", "TeX", IN_RULE},
    {"(\\\\\\\\)\\s*+$", "TeX", IN_RULE},
    {"^(\\d++[.)]|\\(\\d++\\)|\\w++:|[-*]|•)\\s++\\w", "a label", IN_RULE},
    {"\\w\\s++(\\(\\d++\\))\\s*+$", "a label", IN_RULE},
    {"^\\w++\\s*+(:?=)\\s*+[[{]", "a definition", IN_RULE},
    {"^(\\{)[^{}]++\\}?\\s*+$", "the start of a list", IN_RULE},
    {"^(\"|\\[)\\w[^]\"\\s]*+\\s[^]\"]*+(?<=\\w)[]\"]", "a bracket round a word", IN_RULE},
    {"([]}])\\^", "a bracket round a word", IN_RULE},
    {"\\w\\s++(//|%|--|/\\*)\\s++\\w", "the start of a comment, which is '#' here", ON_RIGHT},
    {"^[^.]*+(?<=[\\w'])(\\.)\\s*+$", "a full stop", IN_RULE},
    {"(?|(-)-->|[-=]>(>)\\s)", "part of the arrow", IN_RULE},
    {LETTER "\\s++(\\*|×|∘|\\\\cdot|\\\\times)\\s++" LETTER, "a product sign", IN_RULE},
    {"^" LETTER "++(\\*|\\.)" LETTER, "a product sign", IN_RUN},
    {"(\")", "a quotation mark or two primes", IN_RUN},
    {"(?!(?<=\\s)\\\\(?:var)?epsilon\\s*+$)(\\\\[[:alpha:]]{2,})", "a TeX command", IN_RUN},
};

static bool is_plain(Range side) {
    while (side.start < side.end && (g_ascii_isalnum(*side.start) || *side.start == ' ' ||
                                     *side.start == '\'' || *side.start == '_'))
        side.start++;
    return side.start == side.end;
}

static bool check_rule(const Source *source, RuleText rule, const Doubt *doubt, const GRegex *regex,
                       GError **error) {
    const char *text = doubt->scope == ON_RIGHT ? rule.right.start : rule.left.start;
    g_autoptr(GMatchInfo) match = NULL;
    int from = 0, to = 0;
    if (!g_regex_match_full(regex, text, rule.right.end - text, 0, 0, &match, NULL))
        return true;
    g_match_info_fetch_pos(match, 1, &from, &to);
    g_autofree char *sign = range_excerpt((Range){text + from, text + to});
    return source_fail(source, text + from, error,
                       "'%s' may be a letter or %s; take it out, or list the letters on a "
                       "'letters:' line",
                       sign, doubt->meaning);
}

static void free_regex(void *regex) {
    g_regex_unref(regex);
}

bool doubts_check_signs(const Outline *outline, bool run_together, GError **error) {
    g_autoptr(GPtrArray) regexes = g_ptr_array_new_with_free_func(free_regex);
    for (unsigned id = 0; id < outline->rules->len; id++) {
        RuleText rule = g_array_index(outline->rules, RuleText, id);
        if (is_plain(rule.left) && is_plain(rule.right))
            continue;
        for (unsigned i = 0; i < G_N_ELEMENTS(DOUBTS); i++) {
            if (i == regexes->len)
                g_ptr_array_add(regexes, g_regex_new(DOUBTS[i].pattern, G_REGEX_RAW, 0, NULL));
            if ((run_together || DOUBTS[i].scope != IN_RUN) &&
                !check_rule(outline->source, rule, &DOUBTS[i], regexes->pdata[i], error))
                return false;
        }
    }
    return true;
}

// A letter shows itself by standing anywhere but alone on the right, and 1 also by other numerals.
static bool is_surely_letter(const Alphabet *alphabet, const Rules *rules, Letter letter) {
    for (Letter other = 0; other < alphabet_size(alphabet); other++)
        if (other != letter && g_ascii_isdigit(*alphabet_name(alphabet, other)) &&
            g_ascii_isdigit(*alphabet_name(alphabet, letter)))
            return true;
    for (RuleId id = 0; id < rules->count; id++) {
        Span wanted = {&letter, 1}, right = rules_right(rules, id);
        if (span_find(rules_left(rules, id), wanted) != SIZE_MAX ||
            (right.length > 1 && span_find(right, wanted) != SIZE_MAX))
            return true;
    }
    return false;
}

bool doubts_check_empty_words(const Outline *outline, const Alphabet *alphabet, const Rules *rules,
                              GError **error) {
    static const char *const NAMES[] = {"1",    "λ",       "Λ",      "∅",        "eps",
                                        "\"\"", "epsilon", "lambda", "\\lambda", "empty"};
    bool cleared[G_N_ELEMENTS(NAMES)] = {false};
    for (RuleId id = 0; id < rules->count; id++) {
        Range text = range_trim(g_array_index(outline->rules, RuleText, id).right);
        Span right = rules_right(rules, id);
        for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++) {
            if (cleared[i] || !range_is(text, NAMES[i]))
                continue;
            cleared[i] = right.length == 1 && is_surely_letter(alphabet, rules, *right.letters);
            if (!cleared[i])
                return source_fail(outline->source, text.start, error,
                                   "'%s' may be the empty word; write 'ε' for that, or list the "
                                   "letters on a 'letters:' line",
                                   NAMES[i]);
        }
    }
    return true;
}
