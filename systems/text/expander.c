#include "systems/text/expander.h"

#include "engine/base/limits.h"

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
