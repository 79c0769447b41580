#include "systems/text/formula.h"

#include "engine/base/limits.h"
#include "systems/text/generators.h"
#include "systems/text/speller.h"

// A word as a list of the numbers of its generators, with a minus for an inverse: [1,-2], {1,-2},
// (1, -2), < 1 -2 >. A plactic word may also be a row of digits.

static bool take_one_of(Range *text, const char *signs) {
    if (text->start == text->end || !g_utf8_strchr(signs, -1, g_utf8_get_char(text->start)))
        return false;
    text->start = g_utf8_next_char(text->start);
    return true;
}

static bool take_minus(Range *text) {
    return take_one_of(text, "-−–");
}

bool tietze_is_list(Numbering numbering, Range text) {
    if (numbering == NUMBERING_NONE || numbering == NUMBERING_PLAIN)
        return false;
    Lexer lexer = {.rest = text};
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer)) {
        // braidlab prints the empty braid as < e >.
        if (token.kind != TOKEN_LETTERS || (range_is(token.text, "e") && *text.start == '<'))
            continue;
        while (token.text.start < token.text.end)
            if (!take_one_of(&token.text, G_CSET_DIGITS "+-−–;[]{}<>⟨⟩∣"))
                return false;
    }
    return true;
}

// A number runs up to the next separator or bracket, so that 1-2 is not taken for two.
// The next token of a list, after any white space.
static Token tietze_take(Range *text) {
    Token token = {.kind = TOKEN_LETTERS, .text = *text};
    if (take_one_of(text, "([{<⟨"))
        token.kind = TOKEN_OPEN;
    else if (take_one_of(text, ")]}>⟩"))
        token.kind = TOKEN_CLOSE;
    else if (lexer_take_power(text, &token.exponent))
        token.kind = TOKEN_POWER;
    else
        for (text->start = g_utf8_next_char(text->start); take_one_of(text, G_CSET_DIGITS "+-−–");)
            continue;
    token.text.end = text->start;
    return token;
}

static bool fail_number(const Generators *generators, const Source *source, Range token,
                        GError **error) {
    g_autofree char *typed = range_excerpt(token);
    uint64_t last = 1;
    while (generators_at(generators, last + 1) != NO_LETTER)
        last++;
    return source_fail(source, token.start, error,
                       "unknown letter '%s'; a list numbers the generators from 1 to %u, with "
                       "commas or spaces between them",
                       typed, (unsigned)last);
}

static bool spell_digits(const Generators *generators, const Expander *expander, Range token,
                         Word *letters, GError **error) {
    Letter entries[10];
    for (unsigned digit = 0; digit < G_N_ELEMENTS(entries); digit++)
        entries[digit] = generators_at(generators, digit);
    if (!expander_has_room(expander, letters->length + range_length(token), token.start, error))
        return false;
    for (const char *at = token.start; at < token.end; at++) {
        if (!g_ascii_isdigit(*at) || entries[*at - '0'] == NO_LETTER)
            return fail_number(generators, expander->source, (Range){at, g_utf8_next_char(at)},
                               error);
        word_push(letters, entries[*at - '0']);
    }
    return true;
}

// Appends the letters of a number. `listed` says that it stands in brackets.
static bool tietze_spell(const Generators *generators, const Expander *expander, Range token,
                         bool listed, Word *letters, GError **error) {
    const Source *source = expander->source;
    if (range_is(token, "e"))
        return true;
    if (range_is(token, "(") && generators->numbering == NUMBERING_DUAL)
        return source_fail(source, token.start, error,
                           "this reads as a list or as a cycle; write [1,3] for σ1 σ3, or a_{1,3}");
    bool may_be_digits = generators->numbering == NUMBERING_PLACTIC && range_length(token) > 1;
    if (may_be_digits && !listed && generators_at(generators, 10) == NO_LETTER)
        return spell_digits(generators, expander, token, letters, error);
    Range digits = token;
    bool inverse = !range_take(&digits, "+") && take_minus(&digits);
    uint64_t number = 0;
    for (; digits.start < digits.end && g_ascii_isdigit(*digits.start); digits.start++)
        number = MIN(number * 10 + (uint64_t)(*digits.start - '0'), LIMIT_LETTERS + 1);
    Letter letter = range_length(digits) ? NO_LETTER : generators_at(generators, number);
    if (letter == NO_LETTER)
        return fail_number(generators, source, token, error);
    if (may_be_digits && !listed && number % 10 &&
        range_length(range_trim((Range){source->text, source->text + source->length})) ==
            range_length(token))
        return source_fail(source, token.start, error,
                           "'%u' reads as one entry or as its digits; write [%u], or put commas "
                           "between the entries",
                           (unsigned)number, (unsigned)number);
    if (inverse && !expander->allow_inverses)
        return expander_fail_inverse(expander, token.start, "a negative number", error);
    word_push(letters, inverse ? letter | INVERSE_LETTER : letter);
    return true;
}

typedef struct {
    FormulaOptions options;
    const Expander *plain;
    FormulaReport *report;
    const char *run_end; // up to here, symbols are taken one by one
    bool is_symbol;      // the last token is `symbol`, and no plain run
    Symbol symbol;
    Token power;              // of that symbol, if its kind is TOKEN_POWER
    Letter previous;          // the letter of the symbol before, or NO_LETTER
    const char *previous_end; // of its text
    bool has_alphabetic, has_named;
    unsigned brackets; // opened so far
} Formula;

static bool take_filler(const Formula *formula, Range *text) {
    Range ahead = *text;
    if (lexer_take_comment(text))
        return true;
    if (formula->options.as_list && range_take(text, ";"))
        return true;
    if (!formula->options.stops_at_bar && symbol_take_bar(text))
        return true;
    // A font belongs to the symbol that it sets.
    return !(*text->start == '\\' && symbol_take(&ahead, false, &(Symbol){0})) &&
           symbol_take_filler(text);
}

// Whether the run of names that starts the text goes to the speller whole.
static bool is_plain_run(Formula *formula, Range run, Range text) {
    Splitter *splitter = speller_splitter(formula->options.speller);
    Split split = splitter_split(splitter, run);
    bool is_name = lexicon_find(splitter_lexicon(splitter), run) != NO_LETTER;
    if (!g_unichar_isalpha(g_utf8_get_char(run.start)))
        return true;
    if (!is_name && split.kind == SPLIT_NONE)
        return false;
    if (!formula->options.generators->names_are_products)
        return true;
    if (split.kind == SPLIT_UNIQUE)
        return false;
    if (!formula->options.as_element)
        return true;
    Range after = {run.end, text.end};
    range_skip_blanks(&after);
    if (is_name && !lexer_take_power(&after, &(int64_t){0}))
        return true;
    formula->report->has_notation = true;
    return false;
}

static Token take_token(Formula *formula, Range *text) {
    Token token = {.kind = TOKEN_LETTERS, .text = *text};
    if (text->start >= formula->run_end) {
        Range run = {text->start, symbol_run_end(*text)};
        formula->run_end = run.end;
        if (range_length(run) && is_plain_run(formula, run, *text)) {
            text->start = run.end;
            return (Token){.kind = TOKEN_LETTERS, .text = run};
        }
    }
    bool paired = formula->options.generators->numbering == NUMBERING_DUAL;
    if (symbol_take(text, paired, &formula->symbol))
        formula->is_symbol = true;
    else if (range_take(text, "(") || range_take(text, "{"))
        token.kind = TOKEN_OPEN;
    else if (range_take(text, ")") || range_take(text, "}"))
        token.kind = TOKEN_CLOSE;
    else if (lexer_take_power(text, &token.exponent))
        token.kind = TOKEN_POWER;
    else if (range_take(text, "^"))
        token.kind = TOKEN_BAD_POWER;
    else
        text->start = symbol_run_end((Range){g_utf8_next_char(text->start), text->end});
    token.text.end = text->start;
    return token;
}

// Where names hold signs, Delta is the only notation.
static Token take_plain_token(Formula *formula, Lexer *lexer) {
    Token token = lexer_next(lexer);
    formula->is_symbol = token.kind == TOKEN_LETTERS && range_is(token.text, "Δ");
    formula->symbol = (Symbol){.stem = STEM_DELTA, .exponent = 1};
    return token;
}

static Token next(const Expander *expander, Lexer *lexer) {
    Formula *formula = expander->context;
    Range *text = &lexer->rest;
    Token power = formula->power;
    formula->power.kind = TOKEN_END;
    formula->is_symbol = false;
    if (power.kind == TOKEN_POWER)
        return power;
    if (formula->options.generators->names_hold_signs)
        return take_plain_token(formula, lexer);
    for (const char *at = text->start; at < text->end && take_filler(formula, text);
         at = text->start)
        formula->report->has_notation |= strchr("*$\\", *at) != NULL;
    Range ahead = *text;
    bool at_bar = symbol_take_bar(&ahead);
    if (at_bar)
        formula->report->at_bar = text->start;
    if (text->start == text->end || at_bar)
        return (Token){.kind = TOKEN_END};
    if (!formula->options.as_list)
        return take_token(formula, text);
    Token token = tietze_take(text);
    // A list of lists may be a tableau or several braids: its second bracket is an unknown letter.
    // So is a round one in a dual braid, where (1 3) may be a cycle.
    bool may_be_cycle = formula->options.generators->numbering == NUMBERING_DUAL &&
                        *token.text.start == '(' && token.kind == TOKEN_OPEN &&
                        !formula->brackets && !range_holds(*text, "-");
    if (token.kind == TOKEN_OPEN && (formula->brackets++ || may_be_cycle))
        token.kind = TOKEN_LETTERS;
    return token;
}

static bool fail_unknown(const Formula *formula, Range token, GError **error) {
    const Generators *generators = formula->options.generators;
    const Source *source = formula->plain->source;
    const Symbol *symbol = &formula->symbol;
    g_autofree char *typed = range_excerpt(token);
    bool from_zero = generators->numbering == NUMBERING_ARTIN && !strcmp(symbol->index, "0");
    if (from_zero || symbol->stem >= 0x80 || !g_ascii_isalpha(*token.start) || strpbrk(typed, "_{"))
        formula->report->has_notation |= generators->numbering || symbol->stem == STEM_DELTA;
    if (from_zero)
        return source_fail(source, token.start, error,
                           "'%s' counts from 0, as Sage does, but the generators here count from "
                           "1: Sage's s0, s1, … are s1, s2, …",
                           typed);
    if (symbol->stem == STEM_DELTA)
        return source_fail(source, token.start, error, "unknown letter '%s'; %s", typed,
                           generators->delta == NO_LETTER
                               ? "this system has no Garside element"
                               : "the Garside element of the whole monoid is Δ");
    g_autofree char *letters = speller_describe_letters(generators->system->alphabet);
    return source_fail(source, token.start, error, "unknown letter '%s'%s", typed, letters);
}

// Two symbols that touch may also be one letter's name, or part of one.
static bool check_touching(Formula *formula, Range token, Letter letter, GError **error) {
    const Generators *generators = formula->options.generators;
    Letter pair[] = {formula->previous, letter};
    bool touches = token.start == formula->previous_end;
    formula->previous = letter;
    formula->previous_end = token.end;
    if (!touches)
        return true;
    if (!generators->names_are_products)
        return source_fail(formula->plain->source, token.start, error,
                           "put spaces between the letters");
    if (!formula->options.as_element && !formula->report->could_be_one)
        formula->report->could_be_one =
            generators_multiply(generators, (Span){pair, 2}) != NO_LETTER;
    return true;
}

static bool spell_symbol(Formula *formula, Range token, Word *letters, GError **error) {
    const Generators *generators = formula->options.generators;
    const Symbol *symbol = &formula->symbol;
    Meaning meaning = generators_find(generators, symbol);
    if (meaning.letter == NO_LETTER)
        return (symbol->stem == STEM_EPSILON && !*symbol->index && !symbol->primes) ||
               fail_unknown(formula, token, error);
    formula->has_alphabetic |= meaning.alphabetic;
    formula->has_named |= !meaning.alphabetic && symbol->stem != STEM_DELTA;
    Range typed = token;
    formula->report->has_notation |=
        !range_take(&typed, alphabet_name(generators->system->alphabet, meaning.letter));
    if (meaning.inverse && !formula->plain->allow_inverses)
        return expander_fail_inverse(formula->plain, token.start, "a capital is an inverse", error);
    if (symbol->has_power)
        formula->power = (Token){.kind = TOKEN_POWER, .text = token, .exponent = symbol->exponent};
    word_push(letters, meaning.inverse ? meaning.letter | INVERSE_LETTER : meaning.letter);
    return check_touching(formula, token, meaning.letter, error);
}

// A PDF gives σ2 1 for the square of σ1.
static bool may_be_index(const Formula *formula, Range token) {
    return range_is(token, "1") && formula->symbol.stem == STEM_SIGMA && formula->previous_end &&
           !range_length(range_trim((Range){formula->previous_end, token.start}));
}

static bool spell(const Expander *expander, Range token, Word *letters, GError **error) {
    Formula *formula = expander->context;
    if (formula->options.as_list)
        return tietze_spell(formula->options.generators, expander, token, formula->brackets,
                            letters, error);
    if (!formula->is_symbol && may_be_index(formula, token))
        return source_fail(expander->source, token.start, error,
                           "this '1' reads as the neutral letter, or as an index that came loose "
                           "from its σ; leave it out, or write indices and powers as in σ_1^2");
    formula->has_named |= !formula->is_symbol;
    if (formula->is_symbol ? !spell_symbol(formula, token, letters, error)
                           : !formula->plain->spell(formula->plain, token, letters, error))
        return false;
    return !formula->has_alphabetic || !formula->has_named ||
           source_fail(expander->source, token.start, error,
                       "a, b, c, … stand for the generators only in a word without numbered ones; "
                       "write a power as in a^2");
}

static bool check_base(const Expander *expander, Range token, Range power, GError **error) {
    const Formula *formula = expander->context;
    return formula->options.as_list || token.end == formula->previous_end ||
           formula->plain->check_base(formula->plain, token, power, error);
}

bool formula_read(Expander *plain, FormulaOptions options, Range text, Word *word,
                  FormulaReport *report, GError **error) {
    *report = (FormulaReport){.has_notation = options.as_list};
    Formula formula = {.options = options, .plain = plain, .report = report, .run_end = text.start};
    Expander expander = *plain;
    expander.next = next;
    expander.spell = spell;
    expander.check_base = check_base;
    expander.context = &formula;
    if (!expander_read(&expander, text, word, error))
        return false;
    plain->letters_read = expander.letters_read;
    return true;
}
