#include "systems/text/speller.h"

#include "engine/base/limits.h"
#include "engine/base/suggest.h"
#include "systems/text/lexer.h"

// A power: once `written` letters of the text are out, the last `length` letters are its base.
typedef struct {
    uint32_t written;
    uint32_t length;
    int32_t exponent;
} Power;

// How far the reading had come where a letter or a bracket starts.
typedef struct {
    const char *at;
    size_t written;
    size_t length;
    unsigned powers;
} Mark;

typedef struct {
    Expander *expander;
    Word *written; // the letters as they stand in the text, each once
    size_t length; // with powers expanded
    GArray *powers;
    GArray *open; // a Mark for each open bracket
    Mark base;    // what a power would apply to; `at` is NULL if there is nothing
    Range token;  // that ends in the base, unless a bracket does
} Plan;

static Mark mark_here(const Plan *plan, const char *at) {
    return (Mark){at, plan->written->length, plan->length, plan->powers->len};
}

bool expander_has_room(const Expander *expander, uint64_t length, const char *at, GError **error) {
    return length <= expander->most_letters - expander->letters_read ||
           source_fail(expander->source, at, error, "this makes more than the limit of %zu letters",
                       expander->most_letters);
}

bool expander_fail_inverse(const Expander *expander, const char *at, const char *what,
                           GError **error) {
    return source_fail(expander->source, at, error,
                       "%s: only normalize and equal, on Garside monoids, take inverses", what);
}

static bool set_length(Plan *plan, uint64_t length, const char *at, GError **error) {
    plan->length = (size_t)length;
    return expander_has_room(plan->expander, length, at, error);
}

static bool add_letters(Plan *plan, Range text, GError **error) {
    plan->base = mark_here(plan, text.start);
    plan->token = text;
    if (!plan->expander->spell(plan->expander, text, plan->written, error))
        return false;
    size_t count = plan->written->length - plan->base.written;
    size_t before_last = count ? count - 1 : 0;
    plan->base.written += before_last;
    plan->base.length += before_last;
    return set_length(plan, plan->length + count, text.start, error);
}

static bool open_bracket(Plan *plan, const char *at, GError **error) {
    if (plan->open->len == LIMIT_BRACKET_DEPTH)
        return source_fail(plan->expander->source, at, error,
                           "brackets are nested deeper than the limit of %d", LIMIT_BRACKET_DEPTH);
    Mark mark = mark_here(plan, at);
    g_array_append_val(plan->open, mark);
    plan->base.at = NULL;
    return true;
}

static bool close_bracket(Plan *plan, const char *at, GError **error) {
    if (!plan->open->len)
        return source_fail(plan->expander->source, at, error, "this '%.*s' closes no bracket",
                           g_utf8_skip[(guchar)*at], at);
    plan->base = g_array_index(plan->open, Mark, plan->open->len - 1);
    g_array_set_size(plan->open, plan->open->len - 1);
    plan->token = (Range){0};
    return true;
}

static bool add_power(Plan *plan, const Token *token, GError **error) {
    const Source *source = plan->expander->source;
    const char *at = token->text.start;
    Mark base = plan->base;
    plan->base.at = NULL;
    if (!base.at)
        return source_fail(source, at, error, "a power must follow a letter or a ')'");
    if (token->exponent < 0 && !plan->expander->allow_inverses)
        return expander_fail_inverse(plan->expander, at, "a negative power", error);
    if (plan->token.start && plan->expander->check_base &&
        !plan->expander->check_base(plan->expander, plan->token, token->text, error))
        return false;
    if (plan->powers->len == LIMIT_POWERS)
        return source_fail(source, at, error, "more than the limit of %d powers in a word",
                           LIMIT_POWERS);
    size_t length = plan->length - base.length;
    if (!token->exponent) {
        plan->written->length = base.written;
        g_array_set_size(plan->powers, base.powers);
    } else if (length && token->exponent != 1) {
        Power power = {(uint32_t)plan->written->length, (uint32_t)length, (int32_t)token->exponent};
        g_array_append_val(plan->powers, power);
    }
    return set_length(plan, base.length + length * (uint64_t)ABS(token->exponent), at, error);
}

static bool add_token(Plan *plan, const Token *token, GError **error) {
    switch (token->kind) {
    case TOKEN_LETTERS:
        return add_letters(plan, token->text, error);
    case TOKEN_OPEN:
        return open_bracket(plan, token->text.start, error);
    case TOKEN_CLOSE:
        return close_bracket(plan, token->text.start, error);
    case TOKEN_POWER:
        return add_power(plan, token, error);
    default:
        return source_fail(plan->expander->source, token->text.start, error,
                           "a power needs a whole number, as in a^3 or a^{10}");
    }
}

// Raises the letters that end at `end`; returns the new end.
static Letter *apply_power(Power power, Letter *end) {
    Letter *base = end - power.length;
    if (power.exponent < 0) {
        word_reverse(&(Word){.letters = base, .length = power.length});
        for (size_t i = 0; i < power.length; i++)
            base[i] ^= INVERSE_LETTER;
    }
    size_t total = (size_t)power.length * (size_t)ABS(power.exponent);
    for (size_t i = power.length; i < total; i++)
        base[i] = base[i - power.length];
    return base + total;
}

// Works in place: the written letters move to the far end, and since no power shortens the word,
// the expansion never overtakes them.
static void expand(const Plan *plan) {
    size_t count = plan->written->length, copied = 0;
    word_resize(plan->written, plan->length);
    Letter *out = plan->written->letters;
    const Letter *in = memmove(out + plan->length - count, out, count * sizeof *out);
    for (unsigned i = 0; i < plan->powers->len; i++) {
        Power power = g_array_index(plan->powers, Power, i);
        while (copied < power.written)
            *out++ = in[copied++];
        out = apply_power(power, out);
    }
}

static Token next_token(const Expander *expander, Lexer *lexer) {
    return expander->next ? expander->next(expander, lexer) : lexer_next(lexer);
}

bool expander_read(Expander *expander, Range text, Word *word, GError **error) {
    g_autoptr(GArray) powers = g_array_new(FALSE, FALSE, sizeof(Power));
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(Mark));
    Plan plan = {.expander = expander, .written = word, .powers = powers, .open = open};
    Lexer lexer = {.rest = text, .names = expander->names, .looked_up_to = text.start};
    word->length = 0;
    for (Token token = next_token(expander, &lexer); token.kind != TOKEN_END;
         token = next_token(expander, &lexer))
        if (!add_token(&plan, &token, error))
            return false;
    if (open->len) {
        const char *at = g_array_index(open, Mark, open->len - 1).at;
        return source_fail(expander->source, at, error, "this '%.*s' is never closed",
                           g_utf8_skip[(guchar)*at], at);
    }
    if (powers->len)
        expand(&plan);
    expander->letters_read += word->length;
    return true;
}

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
