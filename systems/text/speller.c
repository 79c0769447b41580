#include "systems/text/speller.h"

#include "engine/base/suggest.h"
#include "systems/text/lexer.h"

enum {
    LISTED_NAMES = 12
};

struct Speller {
    const Source *source;
    Alphabet *alphabet;
    Splitter *splitter;
    GString *plain;
};

Speller *speller_new(Alphabet *alphabet, const Source *source) {
    Speller *speller = g_new(Speller, 1);
    *speller = (Speller){source, alphabet, splitter_new(alphabet), g_string_new(NULL)};
    return speller;
}

void speller_free(Speller *speller) {
    if (!speller)
        return;
    splitter_free(speller->splitter);
    g_string_free(speller->plain, TRUE);
    g_free(speller);
}

Splitter *speller_splitter(const Speller *speller) {
    return speller->splitter;
}

char *speller_describe_letters(const Alphabet *alphabet) {
    if (alphabet_is_open(alphabet))
        return g_strdup_printf("; the letters have names like %s",
                               alphabet_function(alphabet)->sample_names);
    size_t count = alphabet_size(alphabet);
    GString *text = g_string_new(count ? "; the letters are" : "; there are no letters");
    for (Letter letter = 0; letter < MIN(count, LISTED_NAMES); letter++)
        g_string_append_printf(text, " %s", alphabet_name(alphabet, letter));
    if (count > LISTED_NAMES)
        g_string_append_printf(text, " … %s", alphabet_name(alphabet, (Letter)count - 1));
    return g_string_free(text, FALSE);
}

// A hint must not drop an inverse, which a minus may mean, and in a family any other mark too.
static char *advise(const Alphabet *alphabet, const char *typed) {
    bool is_marked = typed[strspn(typed, G_CSET_a_2_z G_CSET_DIGITS "_")];
    if (alphabet_is_open(alphabet) || (alphabet_function(alphabet) && is_marked) ||
        strchr(typed, '-') || strstr(typed, "−"))
        return speller_describe_letters(alphabet);
    Suggestion suggestion = {.typed = typed};
    for (Letter letter = 0; letter < alphabet_size(alphabet); letter++)
        suggestion_offer(&suggestion, alphabet_name(alphabet, letter));
    g_autofree char *hint = suggestion_hint(&suggestion);
    // Any one character is a single edit from any other, so only a slip of case is worth a guess.
    bool is_guess = *hint && g_utf8_strlen(typed, -1) == 1 &&
                    g_ascii_strcasecmp(typed, suggestion.nearest) != 0;
    return *hint && !is_guess ? g_steal_pointer(&hint) : speller_describe_letters(alphabet);
}

static bool is_suffix(char c) {
    return c == '\'' || c == '_' || g_ascii_isdigit(c);
}

// What the user will see as the letter at `stuck`: one character with its primes and digits.
static Range letter_around(Range run, const char *stuck) {
    Range letter = {stuck, g_utf8_next_char(stuck)};
    while (letter.start > run.start && is_suffix(*letter.start) && !g_ascii_isdigit(*run.start))
        letter.start = g_utf8_prev_char(letter.start);
    while (letter.end < run.end && is_suffix(*letter.end) && !g_ascii_isdigit(*letter.start))
        letter.end++;
    return letter;
}

static bool fail_unknown(const Speller *speller, Range token, Range run, size_t reached,
                         GError **error) {
    bool names_are_words = *alphabet_separator(speller->alphabet);
    Range unknown = !reached && names_are_words ? run : letter_around(run, run.start + reached);
    g_autofree char *typed = range_excerpt(unknown);
    g_autofree char *advice = advise(speller->alphabet, typed);
    return source_fail(speller->source, primes_locate(token, (size_t)(unknown.start - run.start)),
                       error, "unknown letter '%s'%s", typed, advice);
}

static bool push_if_name(const Speller *speller, Range name, Word *letters) {
    Letter letter = lexicon_find(splitter_lexicon(speller->splitter), name);
    if (letter != NO_LETTER)
        word_push(letters, letter);
    return letter != NO_LETTER;
}

static bool fail_ambiguous(const Speller *speller, Range token, Range run, GError **error) {
    g_autofree char *shown = range_excerpt(token);
    g_autofree char *readings = splitter_show_readings(speller->splitter, run);
    return source_fail(speller->source, token.start, error,
                       "'%s' reads as %s; put spaces between the letters", shown, readings);
}

static bool spell(const Expander *expander, Range token, Word *letters, GError **error) {
    Speller *speller = expander->context;
    if (push_if_name(speller, token, letters) || lexer_is_epsilon(token))
        return true;
    Range run = primes_to_plain(token, speller->plain);
    if (run.start != token.start && push_if_name(speller, run, letters))
        return true;
    Split split = splitter_split(speller->splitter, run);
    const Lexicon *lexicon = splitter_lexicon(speller->splitter);
    if (lexicon_is_full(lexicon))
        return source_fail(speller->source, token.start, error,
                           "more than the limit of %zu different letters",
                           lexicon_capacity(lexicon));
    if (split.kind == SPLIT_NONE)
        return fail_unknown(speller, token, run, split.reached, error);
    if (split.kind == SPLIT_AMBIGUOUS)
        return fail_ambiguous(speller, token, run, error);
    size_t before = letters->length;
    if (!expander_has_room(expander, before + split.letter_count, token.start, error))
        return false;
    word_resize(letters, before + split.letter_count);
    splitter_write_reading(speller->splitter, run, split, letters->letters + before);
    return true;
}

// Where the last letter starts if `name` is read as several, or NULL. No number is cut.
static const char *find_last_letter(const Speller *speller, Range name) {
    Lexicon *lexicon = splitter_lexicon(speller->splitter);
    for (const char *cut = g_utf8_prev_char(name.end); cut > name.start;
         cut = g_utf8_prev_char(cut)) {
        if (is_suffix(*cut))
            continue;
        if (lexicon_find(lexicon, (Range){cut, name.end}) != NO_LETTER &&
            splitter_split(speller->splitter, (Range){name.start, cut}).kind != SPLIT_NONE)
            return cut;
        if (alphabet_function(speller->alphabet))
            break; // its last atom decides, and its names have no bound
    }
    return NULL;
}

// In print s1s2^2 is s1 s2 s2, though s1s2 may be a letter too.
static bool check_base(const Expander *expander, Range token, Range power, GError **error) {
    Speller *speller = expander->context;
    Range name = primes_to_plain(token, speller->plain);
    const char *cut = lexicon_find(splitter_lexicon(speller->splitter), name) == NO_LETTER
                          ? NULL
                          : find_last_letter(speller, name);
    if (!cut)
        return true;
    g_autofree char *head = range_excerpt((Range){name.start, cut});
    g_autofree char *last = range_excerpt((Range){cut, name.end});
    g_autofree char *raised = range_excerpt(power);
    return source_fail(speller->source, token.start, error,
                       "'%s%s%s' reads as '(%s%s)%s' or '%s %s%s'; write one of those", head, last,
                       raised, head, last, raised, head, last, raised);
}

// The names of a function's letters hold no syntax, so the lexer need not know them.
Expander speller_expander(Speller *speller, size_t most_letters) {
    return (Expander){.source = speller->source,
                      .spell = spell,
                      .check_base = check_base,
                      .context = speller,
                      .names = alphabet_function(speller->alphabet) ? NULL : speller->alphabet,
                      .most_letters = most_letters};
}
