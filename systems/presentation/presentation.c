// Whether two elements have a common multiple is undecidable. So the family is closed within a
// ball, and the ball doubles until the table of the family proves itself right.
#include "systems/presentation/presentation.h"

#include "systems/presentation/cayley_ball.h"
#include "systems/presentation/garside_family.h"

// The effort for a family that nobody has asked for.
enum {
    SUGGESTION_BYTES = 8 << 20,
    MOST_SUGGESTED_LETTERS = 256
};

static Element generator_element(const CayleyBall *ball, Letter g) {
    return cayley_ball_edge(ball, IDENTITY, g)->product;
}

// `unsettled` says what a larger ball was needed for.
static bool fail_stopped(const CayleyBall *ball, Stop stop, const char *unsettled, GError **error) {
    g_autofree char *cause =
        stop == STOP_LENGTH
            ? g_strdup_printf("passed its limit of %d Cayley graph edges", MOST_EDGES)
            : g_strdup_printf("was stopped (%s)", stop_name(stop));
    return fail(error, ERROR_LIMIT, "the search %s after weight %" G_GUINT64_FORMAT ", %s", cause,
                ball->radius, unsettled);
}

// Grows the ball until it holds the generators and the words of `family`, which may be NULL.
static bool reach_seeds(CayleyBall *ball, const GArray *family, GError **error) {
    uint64_t needed = 0;
    for (Letter g = 0; g < ball->generator_count; g++)
        needed = MAX(needed, ball->weights[g]);
    for (unsigned i = 0; family && i < family->len; i++) {
        uint64_t weight = weight_of(ball->weights, word_span(&g_array_index(family, Word, i)));
        needed = MAX(needed, weight);
    }
    while (ball->radius < needed && !ball->stop)
        if (!cayley_ball_grow(ball, error))
            return false;
    return !ball->stop ||
           fail_stopped(ball, ball->stop,
                        family ? "before it reached every generator and every word of the family"
                               : "before it reached every generator",
                        error);
}

static GArray *list_seeds(const CayleyBall *ball, const GArray *family) {
    GArray *seeds = g_array_new(FALSE, FALSE, sizeof(Element));
    for (unsigned i = 0; i < (family ? family->len : ball->generator_count); i++) {
        Element x = family ? cayley_ball_multiply(ball, IDENTITY,
                                                  word_span(&g_array_index(family, Word, i)))
                           : generator_element(ball, i);
        g_array_append_val(seeds, x);
    }
    return seeds;
}

static bool is_atom(const CayleyBall *ball, Element x) {
    for (Letter g = 0; g < ball->generator_count; g++) {
        Element tail = cayley_ball_edge(ball, x, g)->tail;
        if (tail != ABSENT && tail != IDENTITY)
            return false;
    }
    return true;
}

static bool check_atoms(const CayleyBall *ball, const GArray *seeds, GError **error) {
    for (Letter g = 0; g < ball->generator_count; g++) {
        Element x = generator_element(ball, g);
        if (is_atom(ball, x) && element_place(seeds, x) == NO_LETTER)
            return fail(error, ERROR_INPUT,
                        "not a Garside family: it lacks the generator '%s', which is no product of "
                        "others",
                        alphabet_name(ball->presentation->generators, g));
    }
    return true;
}

// Doubles the ball, or grows it as far as it goes. Fails if that is not at all.
static bool widen(CayleyBall *ball, unsigned letters, GError **error) {
    size_t before = ball->size;
    while (ball->size < 2 * before && !ball->stop)
        if (!cayley_ball_grow(ball, error))
            return false;
    if (ball->size > before)
        return true;
    g_autofree char *unsettled = g_strdup_printf(
        "and the %u letters so far are not a Garside family: a heavier common multiple is missing, "
        "or the monoid is not left-cancellative",
        letters);
    return fail_stopped(ball, ball->stop, unsettled, error);
}

// `members` is left with the letters of the system.
static System *search(CayleyBall *ball, const GArray *seeds, Closing closing, GArray *members,
                      GError **error) {
    unsigned tried = 0;
    do {
        budget_report(ball->budget, "elements", ball->size, 0);
        if (!closure_find(ball, seeds, closing, members, error))
            return NULL;
        if (closing == CLOSING_MINIMAL && members->len > MOST_SUGGESTED_LETTERS) {
            fail(error, ERROR_LIMIT, "the family is too large to suggest");
            return NULL;
        }
        if (members->len == tried) // closures only grow, so this one has failed already
            continue;
        tried = members->len;
        g_autoptr(System) system = normalisation_build(ball, members, error);
        if (!system)
            return NULL;
        Truth valid = normalisation_validate(ball, members, system);
        if (valid == TRUTH_YES)
            return g_steal_pointer(&system);
        if (valid == TRUTH_UNKNOWN) {
            fail(error, ERROR_LIMIT, "the check of the table of %u letters ran out of its budget",
                 tried);
            return NULL;
        }
    } while (widen(ball, tried, error));
    return NULL;
}

static char *describe_weights(const CayleyBall *ball) {
    if (shape_preserves_length(rules_shape(ball->presentation->relations)))
        return g_strdup("proved: the relations preserve length");
    GString *text = g_string_new("proved: the relations preserve the weight");
    for (Letter g = 0; g < ball->generator_count; g++)
        g_string_append_printf(text, "%s %s = %u", g ? "," : "",
                               alphabet_name(ball->presentation->generators, g), ball->weights[g]);
    return g_string_free(text, FALSE);
}

// Once the family is Garside, it holds every minimal common multiple of its members, so the ball
// has seen them all and nothing is left to assume.
static void add_notes(const CayleyBall *ball, bool given, GPtrArray *notes) {
    const GPtrArray *readings = ball->presentation->notes;
    for (unsigned i = 0; i < readings->len; i++)
        g_ptr_array_add(notes, g_strdup(readings->pdata[i]));
    g_ptr_array_add(notes, describe_weights(ball));
    const Alphabet *generators = ball->presentation->generators;
    for (Letter g = 0; g < ball->generator_count; g++) {
        Letter first = ball->vertices[generator_element(ball, g)].initial;
        if (first != g)
            g_ptr_array_add(notes, g_strdup_printf("proved: the generator %s equals %s",
                                                   alphabet_name(generators, g),
                                                   alphabet_name(generators, first)));
    }
    g_ptr_array_add(notes, g_strdup("proved: the table is a left-weighted normalisation of the "
                                    "monoid, of class (4,3) or lower"));
    g_ptr_array_add(notes,
                    g_strconcat("proved: the monoid is left-cancellative, and the letters are ",
                                given ? "a Garside family"
                                      : "the smallest Garside family that holds the generators",
                                NULL));
    g_ptr_array_add(notes, g_strdup("assumed: nothing"));
}

// What a search starts from.
typedef struct {
    Presentation monoid;
    uint32_t *weights;
    CayleyBall *ball;
    GArray *seeds, *members;
} Start;

static void start_clear(Start *start) {
    g_clear_pointer(&start->members, g_array_unref);
    g_clear_pointer(&start->seeds, g_array_unref);
    g_clear_pointer(&start->ball, cayley_ball_free);
    g_free(start->weights);
    presentation_clear(&start->monoid);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Start, start_clear)

// For a start whose monoid is set.
static bool start_from_monoid(Start *start, const Source *family, const Budget *budget,
                              GError **error) {
    Presentation *monoid = &start->monoid;
    g_autoptr(GArray) words = family ? presentation_read_words(monoid, family, error) : NULL;
    if (family && !words)
        return false;
    start->weights = weights_find(monoid, budget, error);
    if (!start->weights)
        return false;
    start->ball = cayley_ball_new(monoid, start->weights, budget);
    if (!reach_seeds(start->ball, words, error))
        return false;
    start->seeds = list_seeds(start->ball, words);
    start->members = g_array_new(FALSE, FALSE, sizeof(Element));
    return true;
}

static bool start_from_text(Start *start, const Source *presentation, const Source *family,
                            const Budget *budget, GError **error) {
    return presentation_read(&start->monoid, presentation, error) &&
           start_from_monoid(start, family, budget, error);
}

System *presentation_derive(const Source *presentation, const Source *family, const Budget *budget,
                            GPtrArray *notes, GError **error) {
    g_auto(Start) start = {0};
    if (!start_from_text(&start, presentation, family, budget, error) ||
        !check_atoms(start.ball, start.seeds, error))
        return NULL;
    System *system =
        search(start.ball, start.seeds, family ? CLOSING_NONE : CLOSING_LCM, start.members, error);
    if (system)
        add_notes(start.ball, family != NULL, notes);
    return system;
}

static char *spell_family(const CayleyBall *ball, const GArray *members) {
    GString *text = g_string_new(NULL);
    g_auto(Word) word = {0};
    for (unsigned i = 0; i < members->len; i++) {
        cayley_ball_word(ball, g_array_index(members, Element, i), &word);
        g_autofree char *spelled = alphabet_spell(ball->presentation->generators, word_span(&word));
        if (word.length)
            g_string_append_printf(text, "%s%s", text->len ? "," : "", spelled);
    }
    return g_string_free(text, FALSE);
}

// Leaves it in `members`.
static bool find_small_family(Start *start) {
    for (Letter g = 0; g < start->ball->generator_count; g++) {
        Element x = generator_element(start->ball, g);
        if (is_atom(start->ball, x))
            g_array_append_val(start->seeds, x);
    }
    g_autoptr(System) found =
        search(start->ball, start->seeds, CLOSING_MINIMAL, start->members, NULL);
    return found;
}

GArray *presentation_find_family(const System *system, const Budget *budget) {
    const Rules *rules = system->rules;
    if (!system_letter_count(system) || system_letter_count(system) > MOST_GENERATORS ||
        rules->sides.length > MOST_RELATION_LETTERS || system->neutral != NO_LETTER)
        return NULL;
    g_auto(Start) start = {.monoid = {alphabet_copy(system->alphabet, NO_LETTER), rules_new()}};
    for (RuleId id = 0; id < rules->count; id++)
        if (!span_equal(rules_left(rules, id), rules_right(rules, id)))
            rules_add(start.monoid.relations, rules_left(rules, id), rules_right(rules, id));
    Budget small = *budget;
    small.memory = MIN(small.memory, SUGGESTION_BYTES);
    if (!start_from_monoid(&start, NULL, &small, NULL) || !find_small_family(&start))
        return NULL;
    GArray *family = words_new();
    for (unsigned i = 0; i < start.members->len; i++) {
        Word word = {0};
        cayley_ball_word(start.ball, g_array_index(start.members, Element, i), &word);
        g_array_append_val(family, word);
    }
    return family;
}

char *presentation_suggest_family(const Source *presentation, const Source *family,
                                  const Budget *budget) {
    Budget small = *budget;
    small.memory = MIN(small.memory, SUGGESTION_BYTES);
    g_auto(Start) start = {0};
    g_autoptr(GError) error = NULL;
    if (!start_from_text(&start, presentation, family, &small, &error))
        return NULL;
    if (!find_small_family(&start))
        return NULL;
    // The text itself is tried, as the user would give it.
    g_autofree char *text = spell_family(start.ball, start.members);
    g_autoptr(Source) words = source_decode("family", text, strlen(text), &error);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(System) tried =
        words ? presentation_derive(presentation, words, budget, notes, &error) : NULL;
    return tried ? g_steal_pointer(&text) : NULL;
}
