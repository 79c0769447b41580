// A text that reads as names of letters means those letters. Only another is read as a formula.
#include "systems/text/word_reader.h"

#include "engine/base/limits.h"
#include "systems/text/formula.h"
#include "systems/text/notation.h"

typedef struct {
    System *system;
    const Source *source;
    Range text;
    Speller *speller;
    bool as_element;
    GPtrArray *warnings;
} Reader;

static void warn(const Reader *reader, const char *warning) {
    if (reader->warnings)
        g_ptr_array_add(reader->warnings, g_strdup_printf("%s: %s", reader->source->name, warning));
}

static Expander new_expander(const Reader *reader) {
    Expander expander = speller_expander(reader->speller, LIMIT_WORD_LETTERS);
    expander.allow_inverses = reader->as_element;
    return expander;
}

// How often the text says 1, if it says nothing else.
static size_t count_ones(Range text) {
    Lexer lexer = {.rest = text};
    size_t count = 0;
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer)) {
        if (token.kind == TOKEN_LETTERS && !range_is(token.text, "1"))
            return 0;
        count += token.kind == TOKEN_LETTERS;
    }
    return count;
}

// Reads each stretch between bars as one letter. False if there is no bar, or a stretch is none.
static bool read_between_bars(const Reader *reader, FormulaOptions options, Word *word) {
    Expander expander = new_expander(reader);
    g_auto(Word) piece = {0};
    bool is_spread = false;
    expander.allow_inverses = false;
    options.as_element = options.stops_at_bar = true;
    word->length = 0;
    for (Range rest = reader->text;;) {
        FormulaReport report;
        if (!formula_read(&expander, options, rest, &piece, &report, NULL) ||
            (!report.at_bar && !word->length))
            return false;
        Letter letter = generators_multiply(options.generators, word_span(&piece));
        if (letter == NO_LETTER)
            return false;
        word_push(word, letter);
        Range typed = range_trim((Range){rest.start, report.at_bar ? report.at_bar : rest.end});
        is_spread |= piece.length > 1 && symbol_run_end(typed) != typed.end && *typed.start != '\\';
        if (!report.at_bar)
            break;
        rest.start = report.at_bar;
        symbol_take_bar(&rest);
    }
    if (is_spread)
        warn(reader, "what stands between two bars was read as one letter; to have each generator "
                     "as a letter, leave out the bars");
    return true;
}

// Sage prints s1*s2 for the second and third generators. Only the last one rules that out.
static bool may_count_from_zero(const Generators *generators, const char *text) {
    if (generators->numbering != NUMBERING_ARTIN || !strstr(text, "*s"))
        return false;
    uint64_t greatest = 0;
    for (const char *at = strchr(text, 's'); at; at = strchr(at + 1, 's'))
        greatest = MAX(greatest, g_ascii_isdigit(at[1]) ? g_ascii_strtoull(at + 1, NULL, 10) : 0);
    return greatest && generators_at(generators, greatest + 1) != NO_LETTER;
}

// With enough generators a, b, c, ..., these would read as products.
static bool names_the_identity(Range text) {
    static const char *const NAMES[] = {"e", "id", "Id", "eps", "one", "empty", "identity"};
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++)
        if (range_is(text, NAMES[i]))
            return true;
    return false;
}

// Where names hold signs, as g.1 does, a formula has no products. A star between two factors is one
// all the same, unless a name holds a star too.
static bool read_without_stars(const Reader *reader, Word *word) {
    const Alphabet *alphabet = reader->system->alphabet;
    for (Letter letter = 0; letter < alphabet_size(alphabet); letter++)
        if (strchr(alphabet_name(alphabet, letter), '*'))
            return false;
    g_autoptr(Source) plain = source_copy(reader->source);
    if (!notation_replace(plain, "[\\w)]\\s*+\\K\\*(?=\\s*+[\\w(])", notation_append_plain, ""))
        return false;
    g_autoptr(Speller) speller = speller_new(reader->system->alphabet, plain);
    Expander expander = speller_expander(speller, LIMIT_WORD_LETTERS);
    expander.allow_inverses = reader->as_element;
    return expander_read(&expander, range_of(plain->text), word, NULL);
}

// `plain_error` is why the text is no word of names. It stands unless notation was met.
static bool read_formula(const Reader *reader, bool as_list, const GError *plain_error, Word *word,
                         GError **error) {
    Generators generators = generators_of(reader->system);
    if (generators.numbering && names_the_identity(reader->text))
        return source_fail(reader->source, reader->text.start, error,
                           "unknown letter '%.*s'; write the empty word as ε or (), and a "
                           "generator by its number",
                           (int)range_length(reader->text), reader->text.start);
    if (generators.names_hold_signs && read_without_stars(reader, word))
        return true;
    FormulaOptions options = {.generators = &generators,
                              .speller = reader->speller,
                              .as_element = reader->as_element,
                              .as_list = as_list};
    if (!reader->as_element && generators.names_are_products &&
        read_between_bars(reader, options, word))
        return true;
    Expander expander = new_expander(reader);
    FormulaReport report;
    g_autoptr(GError) cause = NULL;
    if (!formula_read(&expander, options, reader->text, word, &report, &cause)) {
        g_propagate_error(error, g_error_copy(report.has_notation ? cause : plain_error));
        return false;
    }
    if (report.could_be_one)
        warn(reader, "each generator was read as one letter; to have products as letters, put bars "
                     "between them");
    if (may_count_from_zero(&generators, reader->text.start))
        warn(reader, "s1 was read as the first generator; Sage counts from 0, so give its words "
                     "as Tietze lists");
    return true;
}

bool word_read(System *system, const Source *source, bool as_element, Word *word,
               GPtrArray *warnings, GError **error) {
    g_autoptr(Speller) speller = speller_new(system->alphabet, source);
    Range text = range_trim((Range){source->text, source->text + source->length});
    Reader reader = {system, source, text, speller, as_element, warnings};
    // Where words are printed without spaces, they must still read back.
    if (*alphabet_separator(system->alphabet))
        splitter_keep_apart(speller_splitter(speller), system->neutral);
    Numbering numbering = numbering_of(system);
    bool is_list = tietze_is_list(numbering, text);
    size_t ones = is_list ? count_ones(text) : 0;
    if (ones && *text.start == '(' && strchr(text.start, ',')) {
        warn(&reader, "this was read as a list of generators; for the neutral letter 1, leave out "
                      "the commas");
        return read_formula(&reader, true, NULL, word, error);
    }
    Expander expander = new_expander(&reader);
    g_autoptr(GError) cause = NULL;
    if (!expander_read(&expander, text, word, &cause))
        return read_formula(&reader, is_list && !ones, cause, word, error);
    if (ones > (numbering == NUMBERING_PLACTIC ? 0 : 1))
        warn(&reader, "1 was read as the neutral letter; for the first generator, write the "
                      "numbers in square brackets, as in [1,1]");
    return true;
}

bool word_read_argument(System *system, const char *argument, bool as_element, Word *word,
                        GPtrArray *warnings, GError **error) {
    Alphabet *alphabet = system->alphabet;
    bool starts_with_letter =
        *argument == '@' &&
        (alphabet_find(alphabet, argument, strcspn(argument, " \t\n")) != NO_LETTER ||
         alphabet_find(alphabet, argument, strcspn(argument, " \t\n|^")) != NO_LETTER);
    g_autoptr(Source) source = starts_with_letter
                                   ? source_decode("word", argument, strlen(argument), error)
                                   : source_from_argument("word", argument, error);
    return source && word_read(system, source, as_element, word, warnings, error);
}
