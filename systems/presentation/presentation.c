// Whether two elements have a common multiple is undecidable. So the family is closed within a
// ball, and the ball doubles until the table of the family proves itself right.
#include "systems/presentation/presentation.h"

#include "systems/presentation/closure.h"
#include "systems/presentation/greedy.h"
#include "systems/presentation/weight.h"

static Element generator_element(const Ball *ball, Letter g) {
    return ball_cell(ball, IDENTITY, g)->product;
}

// `unsettled` says what a larger ball was needed for.
static bool fail_stopped(const Ball *ball, Stop stop, const char *unsettled, GError **error) {
    g_autofree char *cause =
        stop == STOP_LENGTH
            ? g_strdup_printf("passed its limit of %d Cayley graph edges", MOST_EDGES)
            : g_strdup_printf("was stopped (%s)", stop_name(stop));
    return fail(error, ERROR_LIMIT, "the search %s after weight %" G_GUINT64_FORMAT ", %s", cause,
                ball->radius, unsettled);
}

// Grows the ball until it holds the generators and the words of `family`, which may be NULL.
static bool reach_seeds(Ball *ball, const GArray *family, GError **error) {
    uint64_t needed = 0;
    for (Letter g = 0; g < ball->generator_count; g++)
        needed = MAX(needed, ball->weights[g]);
    for (unsigned i = 0; family && i < family->len; i++) {
        uint64_t weight = weight_of(ball->weights, word_span(&g_array_index(family, Word, i)));
        needed = MAX(needed, weight);
    }
    while (ball->radius < needed && !ball->stop)
        if (!ball_grow(ball, error))
            return false;
    return !ball->stop ||
           fail_stopped(ball, ball->stop,
                        family ? "before it reached every generator and every word of the family"
                               : "before it reached every generator",
                        error);
}

static GArray *list_seeds(const Ball *ball, const GArray *family) {
    GArray *seeds = g_array_new(FALSE, FALSE, sizeof(Element));
    for (unsigned i = 0; i < (family ? family->len : ball->generator_count); i++) {
        Element x = family
                        ? ball_multiply(ball, IDENTITY, word_span(&g_array_index(family, Word, i)))
                        : generator_element(ball, i);
        g_array_append_val(seeds, x);
    }
    return seeds;
}

static bool is_atom(const Ball *ball, Element x) {
    for (Letter g = 0; g < ball->generator_count; g++) {
        Element tail = ball_cell(ball, x, g)->tail;
        if (tail != ABSENT && tail != IDENTITY)
            return false;
    }
    return true;
}

static bool check_atoms(const Ball *ball, const GArray *seeds, GError **error) {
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
static bool widen(Ball *ball, unsigned letters, GError **error) {
    size_t before = ball->size;
    while (ball->size < 2 * before && !ball->stop)
        if (!ball_grow(ball, error))
            return false;
    if (ball->size > before)
        return true;
    g_autofree char *unsettled = g_strdup_printf(
        "and the %u letters so far are not a Garside family: a heavier common multiple is missing, "
        "or the monoid is not left-cancellative",
        letters);
    return fail_stopped(ball, ball->stop, unsettled, error);
}

static System *search(Ball *ball, const GArray *seeds, bool given, GError **error) {
    g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(Element));
    unsigned tried = 0;
    do {
        budget_report(ball->budget, "elements", ball->size, 0);
        if (!closure_find(ball, seeds, given, members, error))
            return NULL;
        if (members->len == tried) // closures only grow, so this one has failed already
            continue;
        tried = members->len;
        g_autoptr(System) system = greedy_system(ball, members, error);
        if (!system)
            return NULL;
        Truth valid = greedy_validate(ball, members, system);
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

static char *describe_weights(const Ball *ball) {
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
static void add_notes(const Ball *ball, bool given, GPtrArray *notes) {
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

System *presentation_derive(const Source *presentation, const Source *family, const Budget *budget,
                            GPtrArray *notes, GError **error) {
    g_auto(Presentation) monoid = {0};
    if (!presentation_read(&monoid, presentation, error))
        return NULL;
    g_autoptr(GArray) words = family ? presentation_read_words(&monoid, family, error) : NULL;
    if (family && !words)
        return NULL;
    g_autofree uint32_t *weights = weights_find(&monoid, budget, error);
    if (!weights)
        return NULL;
    g_autoptr(Ball) ball = ball_new(&monoid, weights, budget);
    if (!reach_seeds(ball, words, error))
        return NULL;
    g_autoptr(GArray) seeds = list_seeds(ball, words);
    bool given = family != NULL;
    System *system = check_atoms(ball, seeds, error) ? search(ball, seeds, given, error) : NULL;
    if (system)
        add_notes(ball, given, notes);
    return system;
}
