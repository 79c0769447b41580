#include "systems/formats/qrw_ambiguity.h"

// Where a letter stands: the left side's bits, and above them the same for the right side.
typedef enum {
    FIRST = 1,
    INSIDE = 2,
    LAST = 4,
    ALONE = 8,
    LEFT = 15,
} Place;

#define RIGHT(places) ((places) << 4)

enum {
    SHOWN_LETTERS = 24
};

typedef enum {
    NAME_SIMPLE, // a character with its index or primes, or a number
    NAME_RUN,    // such as `abba` or `s1s2`, which looks like several letters
    NAME_WORD,   // such as `up`
    NAME_SIGN,   // with a character that is no letter or digit
} NameKind;

typedef struct {
    NameKind kind;
    int places;
    unsigned in_longer_sides; // counted up to 2
    RuleId first_rule;
} Use;

typedef struct {
    const Outline *outline;
    const Alphabet *alphabet;
    const Rules *rules;
    bool separated;
    Use *uses;
    int places[NAME_SIGN + 1]; // of all names of a kind
    size_t counts[NAME_SIGN + 1];
    bool has_plain_name;  // one that starts with no sign
    bool has_moving_sign; // which shows that signs are letters here
    bool has_confirmed_run;
    bool has_neighbours; // two letters that are not signs stand side by side
} LetterUses;

bool ambiguity_fail(const Source *source, Range text, const char *one, const char *other,
                    GError **error) {
    text = range_trim(text);
    g_autofree char *shown = range_excerpt(text);
    return source_fail(source, text.start, error,
                       "'%s' reads as %s, or as %s; write just the rules that you mean, and list "
                       "the letters on a 'letters:' line",
                       shown, one, other);
}

// People take their generators from one stretch of the alphabet, which words seldom keep to.
static NameKind kind_of(const char *name) {
    size_t count = 0;
    gunichar least = G_MAXUINT32, most = 0;
    bool has_vowel = false;
    if (*name == '\\' && g_ascii_isalpha(name[1]))
        return strstr(name, "dots") ? NAME_SIGN : NAME_SIMPLE;
    for (const char *at = name; *at; at = g_utf8_next_char(at)) {
        gunichar c = g_unichar_tolower(g_utf8_get_char(at));
        if (g_unichar_ispunct(c) && (at == name || c > 127 || !strchr("_'{}", (int)c)))
            return NAME_SIGN;
        if (!g_unichar_isalpha(c))
            continue;
        count++;
        least = MIN(least, c);
        most = MAX(most, c);
        has_vowel |= c > 127 || strchr("aeiouy", (int)c);
    }
    if (count < 2)
        return NAME_SIMPLE;
    return most - least <= 3 || !has_vowel ? NAME_RUN : NAME_WORD;
}

// Notation keeps to one place in a side, or to the two ends of the rule.
static bool moves_about(const Use *use) {
    int left = use->places & LEFT, right = use->places >> 4;
    return use->kind == NAME_SIGN && left && right && left != right &&
           use->places != (FIRST | RIGHT(LAST));
}

static void survey_side(LetterUses *survey, RuleId id, Span side, unsigned shift) {
    for (size_t i = 0; i < side.length; i++) {
        Use *use = &survey->uses[side.letters[i]];
        Place place = i ? (i + 1 < side.length ? INSIDE : LAST) : FIRST;
        if (!use->places)
            use->first_rule = id;
        use->places |= (int)(side.length == 1 ? ALONE : place) << shift;
        use->in_longer_sides += side.length > 1 && use->in_longer_sides < 2;
        survey->places[use->kind] |= use->places;
        survey->has_confirmed_run |= use->kind == NAME_RUN && use->in_longer_sides == 2 &&
                                     use->places & LEFT & ~ALONE && use->places != FIRST;
        survey->has_moving_sign |= moves_about(use);
        survey->has_neighbours |=
            i && use->kind != NAME_SIGN && survey->uses[side.letters[i - 1]].kind != NAME_SIGN;
    }
}

static const char *name_of(const LetterUses *survey, Letter letter) {
    return alphabet_name(survey->alphabet, letter);
}

static void append_characters(GString *out, const char *name) {
    for (const char *at = name; *at; at = g_utf8_next_char(at)) {
        if (at > name && g_unichar_isalpha(g_utf8_get_char(at)))
            g_string_append_c(out, ' ');
        g_string_append_unichar(out, g_utf8_get_char(at));
    }
}

// The second reading leaves out `dropped`, and with a sign all signs. With a run, it spells out the
// runs instead.
static void append_side(const LetterUses *survey, Span side, Letter dropped, GString *out) {
    bool spell_runs = dropped != NO_LETTER && survey->uses[dropped].kind == NAME_RUN;
    size_t before = out->len;
    for (size_t i = 0; i < MIN(side.length, SHOWN_LETTERS); i++) {
        Letter letter = side.letters[i];
        if (dropped != NO_LETTER && !spell_runs &&
            (letter == dropped ||
             (survey->uses[letter].kind == NAME_SIGN && survey->uses[dropped].kind == NAME_SIGN)))
            continue;
        g_string_append(out, out->len > before ? " " : "");
        if (spell_runs && survey->uses[letter].kind == NAME_RUN)
            append_characters(out, name_of(survey, letter));
        else
            g_string_append(out, name_of(survey, letter));
    }
    g_string_append(out, side.length > SHOWN_LETTERS ? " …" : out->len > before ? "" : "ε");
}

static GString *spell_reading(const LetterUses *survey, RuleId id, Letter dropped) {
    GString *out = g_string_new("'");
    append_side(survey, rules_left(survey->rules, id), dropped, out);
    g_string_append(out, " -> ");
    append_side(survey, rules_right(survey->rules, id), dropped, out);
    return g_string_append_c(out, '\'');
}

static RuleText text_of(const LetterUses *survey, RuleId id) {
    return g_array_index(survey->outline->rules, RuleText, id);
}

static bool fail_on_letter(const LetterUses *survey, RuleId id, Letter letter, const char *meaning,
                           GError **error) {
    g_autoptr(GString) one = spell_reading(survey, id, NO_LETTER);
    g_autoptr(GString) other = spell_reading(survey, id, letter);
    g_string_append_printf(one, " with the letter '%s'", name_of(survey, letter));
    g_string_append_printf(other, " with %s", meaning);
    RuleText text = text_of(survey, id);
    return ambiguity_fail(survey->outline->source, (Range){text.left.start, text.right.end},
                          one->str, other->str, error);
}

static bool carries_power(RuleText rule, const char *name) {
    g_autofree char *raised = g_strconcat(name, "^", NULL);
    return range_holds((Range){rule.left.start, rule.right.end}, raised);
}

static const char *meaning_by_place(const LetterUses *survey, const Use *use, const char *name) {
    if (use->places == FIRST && rules_right(survey->rules, use->first_rule).length &&
        (survey->separated || !strchr("+$@!~", *name)))
        return "a label or a bracket";
    if ((use->places == RIGHT(LAST) || (use->places == RIGHT(FIRST) && *name != '[')) &&
        (survey->separated || !strchr("$@", *name)))
        return "a remark or a mark";
    if ((use->places == INSIDE || use->places == RIGHT(INSIDE)) && strchr(":=", *name))
        return "a label or an equation";
    if (use->places == (FIRST | RIGHT(LAST)) && strchr("$\"`", *name))
        return "quotes round the rule";
    if (!(use->places & ~(INSIDE | RIGHT(INSIDE))) && !survey->has_neighbours &&
        survey->counts[NAME_SIGN] == 1 && *name != '+')
        return "a product sign";
    return NULL;
}

// A sign shows itself by moving about, as in `a + -> + a`, or by standing where no notation would.
static const char *other_meaning_of_sign(const LetterUses *survey, Letter letter) {
    const Use *use = &survey->uses[letter];
    const char *name = name_of(survey, letter);
    if (strstr(name, "..") || strstr(name, "…") || strstr(name, "⋯") || strstr(name, "dots"))
        return "letters left out";
    if (!survey->separated && strchr("[{.", *name) && g_ascii_isdigit(name[1]))
        return "an index";
    if (!survey->has_plain_name)
        return NULL;
    if (!survey->separated && (*name == '"' || *name == '\\'))
        return "a quotation mark, two primes or TeX";
    if (strpbrk(name, "]}") && carries_power(text_of(survey, use->first_rule), name))
        return "a bracket round a word";
    if (!survey->separated && *name == '_' && !(use->places & ~(INSIDE | RIGHT(INSIDE))))
        return "an index";
    return survey->has_moving_sign ? NULL : meaning_by_place(survey, use, name);
}

// Beside `push`, `pop` is a word too.
static bool is_among_words(const LetterUses *survey, Letter run) {
    int words = survey->places[NAME_WORD] & LEFT;
    const char *name = name_of(survey, run);
    bool varied = strlen(name) > 2 && !strchr(name + 1, name[0]) && !strchr(name + 2, name[1]);
    return words & ~FIRST ||
           (words && (survey->counts[NAME_RUN] == 1 || varied) && strpbrk(name, "eiou"));
}

// Whoever writes `a bc` on the left, where `a` is no label, puts spaces between letters. So does
// whoever writes `S -> NP VP` and has a rule for `NP`.
static bool has_spaced_run(const LetterUses *survey) {
    for (RuleId id = 0; id < survey->rules->count; id++) {
        Span left = rules_left(survey->rules, id), right = rules_right(survey->rules, id);
        const Use *first = &survey->uses[*left.letters];
        if (left.length > 1 && first->kind == NAME_SIMPLE && first->places != FIRST &&
            survey->uses[left.letters[1]].kind == NAME_RUN)
            return true;
        for (size_t i = 1; i < right.length; i++) {
            const Use *one = &survey->uses[right.letters[i - 1]];
            const Use *next = &survey->uses[right.letters[i]];
            if (one->kind == NAME_RUN && next->kind == NAME_RUN &&
                (one->places | next->places) & ALONE)
                return true;
        }
    }
    return false;
}

// TeX in a name that shows it to be no letter.
static const char *other_meaning_of_tex(const char *name) {
    if (strchr(name, '\\') &&
        g_regex_match_simple("\\\\(bar|overline|(wide)?(hat|tilde)|dot|check|vec)$", name, 0, 0))
        return "an accent on the next letter";
    if (strstr(name, "_{") && g_regex_match_simple("_\\{[a-z][-+][0-9]\\}", name, 0, 0))
        return "an index that stands for many";
    return NULL;
}

// NULL if the name can only be a letter.
static const char *other_meaning(const LetterUses *survey, Letter letter) {
    const Use *use = &survey->uses[letter];
    const char *in_tex = other_meaning_of_tex(name_of(survey, letter));
    if (in_tex)
        return in_tex;
    switch (use->kind) {
    case NAME_SIGN:
        return other_meaning_of_sign(survey, letter);
    case NAME_RUN:
        return survey->has_confirmed_run || is_among_words(survey, letter) ? NULL
                                                                           : "letters run together";
    case NAME_WORD:
        if (survey->places[NAME_WORD] & LEFT & ~FIRST || !(survey->places[NAME_SIMPLE] & LEFT))
            return NULL;
        if (use->places == FIRST)
            return "a label";
        return use->places & ~RIGHT(INSIDE | LAST) ? NULL : "a remark";
    default:
        return NULL;
    }
}

// In `3 a b -> b a`, `4 b c -> c b` the numbers may count the rules, and so they may at the end.
// Returns the first of them, or NO_LETTER.
static Letter find_numbering(const LetterUses *survey, bool at_end) {
    Letter first = NO_LETTER;
    guint64 number = 0;
    for (RuleId id = 0; survey->separated && id < survey->rules->count; id++) {
        Span side = at_end ? rules_right(survey->rules, id) : rules_left(survey->rules, id);
        if (side.length < 2)
            return NO_LETTER;
        size_t place = at_end ? side.length - 1 : 0;
        const char *name = name_of(survey, side.letters[place]);
        if (survey->uses[side.letters[place]].places != (at_end ? RIGHT(LAST) : FIRST) ||
            g_ascii_isdigit(*name_of(survey, side.letters[at_end ? place - 1 : 1])) ||
            !g_ascii_string_to_unsigned(name + strspn(name, "Rr"), 10, id ? number + 1 : at_end,
                                        UINT32_MAX, &number, NULL))
            return NO_LETTER;
        if (survey->rules->count == 1 && (side.length == 2 || number > 1))
            return NO_LETTER;
        first = id ? first : side.letters[place];
    }
    return first;
}

// A name without its font, and without what only sets its index: `𝑠_{1}` is `s1`. Cyrillic letters
// that look Latin become so.
static char *plain_name(const char *name) {
    static const char CYRILLIC[] = "аеорсху", LATIN[] = "aeopcxy";
    if (!name[strspn(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS)])
        return g_strdup(name);
    g_autofree char *normal = g_utf8_normalize(name, -1, G_NORMALIZE_NFKC);
    GString *plain = g_string_new(NULL);
    for (const char *at = normal; *at; at = g_utf8_next_char(at)) {
        const char *twin = g_utf8_strchr(CYRILLIC, -1, g_utf8_get_char(at));
        bool sets_index =
            at > normal &&
            (strchr("{}", *at) ||
             (*at == '_' && (at[1] == '{' || g_ascii_isdigit(at[1])) && !g_ascii_isdigit(at[-1])));
        if (!sets_index)
            g_string_append_unichar(plain, twin ? (gunichar)LATIN[(twin - CYRILLIC) / 2]
                                                : g_utf8_get_char(at));
    }
    return g_string_free(plain, FALSE);
}

static bool check_spellings(const LetterUses *survey, GError **error) {
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (Letter letter = 0; letter < alphabet_size(survey->alphabet); letter++) {
        const char *name = name_of(survey, letter);
        if (survey->uses[letter].kind == NAME_SIGN)
            continue;
        char *plain = plain_name(name);
        const char *twin = g_hash_table_lookup(names, plain);
        g_hash_table_replace(names, plain, (void *)name);
        if (!twin)
            continue;
        g_autofree char *two = g_strdup_printf("rules with two letters '%s' and '%s'", twin, name);
        RuleText text = text_of(survey, survey->uses[letter].first_rule);
        return ambiguity_fail(survey->outline->source, (Range){text.left.start, text.right.end},
                              two, "rules with one letter that is spelled in two ways", error);
    }
    return true;
}

// A bar parts letters, but a grammar has it for "or", and a Markov algorithm counts with it.
static bool check_bars(const Outline *outline, GError **error) {
    Range choice = {0};
    bool on_left = false;
    for (unsigned i = 0; i < 2 * outline->rules->len; i++) {
        Range side = range_trim(outline_side(outline, i));
        if (range_holds(side, "||"))
            return ambiguity_fail(outline->source, side, "letters parted by bars",
                                  "a word with '|' for a letter, which needs another name", error);
        on_left |= i % 2 == 0 && range_holds(side, "|");
        if (!choice.start && range_holds(side, " | "))
            choice = side;
    }
    return on_left || !choice.start ||
           ambiguity_fail(outline->source, choice, "one word", "a choice of right sides", error);
}

// The last bracket of a side, if it ends the side without a power and follows a letter.
static Range final_bracket(Range side) {
    side = range_trim(side);
    const char *at = side.end;
    while (at > side.start && at[-1] != '(')
        at--;
    bool found = at > side.start + 1 && side.end[-1] == ')' && *at != ')' &&
                 !strchr("^()", at[-2]) && !memchr(at, '^', (size_t)(side.end - at));
    return found ? (Range){at - 1, side.end} : (Range){0};
}

// A bracket that carries no power changes no word, so it is likely there for another reason.
static bool check_brackets(const LetterUses *survey, RuleText rule, GError **error) {
    const Source *source = survey->outline->source;
    Range left = final_bracket(rule.left), right = final_bracket(rule.right);
    g_autofree char *inside =
        right.start ? range_excerpt((Range){right.start + 1, right.end - 1}) : NULL;
    if (right.start && (left.start || kind_of(inside) == NAME_WORD || right.start[-1] == ' ' ||
                        right.start[-1] == '\t'))
        return ambiguity_fail(source, right, "letters in brackets",
                              "a remark or the argument of a term", error);
    if (left.start && range_length(left) > 1 && left.start[-1] != ' ')
        return ambiguity_fail(source, left, "letters in brackets", "the argument of a term", error);
    Range start = range_trim(rule.left);
    if (g_str_has_prefix(start.start, "**") && !strncmp(range_trim(rule.right).end - 2, "**", 2))
        return ambiguity_fail(source, (Range){start.start, start.start + 2}, "letters", "bold type",
                              error);
    if (!range_take(&start, "("))
        return true;
    start.start += strcspn(start.start, "() \n");
    return !range_take(&start, ") ") || *range_trim(start).start == '^' ||
           ambiguity_fail(source, (Range){rule.left.start, start.start}, "letters in brackets",
                          "a label", error);
}

// In `aa -> nothing` the right side is more likely a name than seven letters.
static bool check_spelled_word(const LetterUses *survey, RuleId id, GError **error) {
    Span right = rules_right(survey->rules, id);
    size_t new_letters = 0;
    for (size_t i = 0; i < right.length; i++)
        new_letters += !(survey->uses[right.letters[i]].places & LEFT);
    RuleText text = text_of(survey, id);
    Range inside = range_trim(text.right);
    bool bracketed = range_take(&inside, "(") && inside.end[-1] == ')';
    if (bracketed ? !new_letters : survey->separated || new_letters < 3)
        return true;
    inside.end -= bracketed;
    g_autofree char *left = range_excerpt(range_trim(text.left));
    g_autofree char *word = range_excerpt(inside);
    return kind_of(word) != NAME_WORD || kind_of(left) == NAME_WORD ||
           strspn(word + 1, G_CSET_a_2_z) < 2 || !strpbrk(word, "hijklmnopqrstuvw") ||
           ambiguity_fail(survey->outline->source, text.right, "letters",
                          "a remark or a name, perhaps of the empty word 'ε'", error);
}

// In `[ab] -> [ba]` the brackets may be round the words.
static bool may_be_bracketed(const LetterUses *survey) {
    for (unsigned i = 0; i < 2 * survey->rules->count; i++) {
        Range side = range_trim(outline_side(survey->outline, i));
        if (range_length(side) && (range_length(side) < 3 || !strchr("[{<\"$", *side.start) ||
                                   !strchr("]}>\"$", side.end[-1])))
            return false;
    }
    const Use *first = &survey->uses[*rules_left(survey->rules, 0).letters];
    return !(first->places & ~(FIRST | RIGHT(FIRST))) &&
           (!survey->separated || !strpbrk(name_of(survey, 0) + 1, "]}>"));
}

bool ambiguity_check(const Outline *outline, const Alphabet *alphabet, const Rules *rules,
                     bool separated, GError **error) {
    g_autofree Use *uses = g_new0(Use, alphabet_size(alphabet) + 1);
    LetterUses survey = {outline, alphabet, rules, separated, .uses = uses};
    for (Letter letter = 0; letter < alphabet_size(alphabet); letter++) {
        const char *name = alphabet_name(alphabet, letter);
        uses[letter].kind = kind_of(name);
        survey.counts[uses[letter].kind]++;
        survey.has_plain_name |= g_unichar_isalnum(g_utf8_get_char(name));
    }
    for (RuleId id = 0; id < rules->count; id++) {
        survey_side(&survey, id, rules_left(rules, id), 0);
        survey_side(&survey, id, rules_right(rules, id), 4);
        if (!check_brackets(&survey, text_of(&survey, id), error))
            return false;
    }
    survey.has_confirmed_run |= has_spaced_run(&survey);
    for (Letter letter = 0; letter < alphabet_size(alphabet); letter++) {
        const char *meaning = uses[letter].places ? other_meaning(&survey, letter) : NULL;
        if (meaning)
            return fail_on_letter(&survey, uses[letter].first_rule, letter, meaning, error);
    }
    for (RuleId id = 0; id < rules->count; id++)
        if (!check_spelled_word(&survey, id, error))
            return false;
    Letter first = *rules_left(rules, 0).letters;
    if (may_be_bracketed(&survey))
        return fail_on_letter(&survey, 0, first, "brackets round the words", error);
    Letter number = MIN(find_numbering(&survey, false), find_numbering(&survey, true));
    if (number != NO_LETTER)
        return fail_on_letter(&survey, 0, number, "a number", error);
    return check_bars(outline, error) && check_spellings(&survey, error);
}
