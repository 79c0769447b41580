#include "systems/presentation/closure.h"

#define NOT_GARSIDE "not a Garside family: it lacks "

enum {
    SET_WORDS = MOST_MEMBERS / 64
};

typedef uint16_t Rank; // a place in `members`

typedef struct {
    uint64_t bits[SET_WORDS];
} RankSet;

typedef struct {
    const CayleyBall *ball;
    bool given;
    bool *is_member; // by element
    size_t count;

    // What one pass through the ball has seen so far.
    GArray *members;
    Rank *heads;        // by element: the member that divides it and that all others such divide
    RankSet *multiples; // by rank
} Closure;

static bool has_rank(const RankSet *set, size_t rank) {
    return set->bits[rank / 64] >> (rank % 64) & 1;
}

static char *spell_rank(const Closure *closure, size_t rank) {
    return cayley_ball_spell(closure->ball, g_array_index(closure->members, Element, rank));
}

static bool admit(Closure *closure, Element x, GError **error) {
    closure->count += !closure->is_member[x];
    closure->is_member[x] = true;
    if (closure->count <= MOST_MEMBERS)
        return true;
    if (closure->given)
        return fail(error, ERROR_LIMIT, "the family has more than the limit of %d letters",
                    MOST_MEMBERS);
    return fail(error, ERROR_LIMIT,
                "the closure passed its limit of %d letters at weight %" G_GUINT64_FORMAT
                "; it may be infinite",
                MOST_MEMBERS, closure->ball->radius);
}

// Tails are lighter, so going down meets the tails of tails too.
static bool add_right_divisors(Closure *closure, GError **error) {
    const CayleyBall *ball = closure->ball;
    for (Element x = (Element)ball->size - 1; x != IDENTITY; x--) {
        for (Letter g = 0; closure->is_member[x] && g < ball->generator_count; g++) {
            Element tail = cayley_ball_edge(ball, x, g)->tail;
            if (tail == ABSENT || closure->is_member[tail])
                continue;
            if (closure->given) {
                g_autofree char *divisor = cayley_ball_spell(ball, tail);
                g_autofree char *member = cayley_ball_spell(ball, x);
                return fail(error, ERROR_INPUT, NOT_GARSIDE "'%s', a right-divisor of '%s'",
                            divisor, member);
            }
            if (!admit(closure, tail, error))
                return false;
        }
    }
    return true;
}

// Every proper left-divisor of z divides the source of an edge into z.
#define FOR_EDGES_INTO(edge, ball, z)                                                              \
    for (Edge edge = (ball)->vertices[z].first_in; (edge) != ABSENT;                               \
         (edge) = (ball)->cells[edge].next_in)

static Rank head_before(const Closure *closure, Edge edge) {
    return closure->heads[cayley_ball_source(closure->ball, edge)];
}

static void rank_member(Closure *closure, Element z) {
    Rank rank = (Rank)closure->members->len;
    g_array_append_val(closure->members, z);
    closure->heads[z] = rank;
    for (size_t lower = 0; lower <= rank; lower++) {
        bool divides = lower == rank;
        FOR_EDGES_INTO(edge, closure->ball, z) {
            divides |= has_rank(&closure->multiples[lower], head_before(closure, edge));
        }
        closure->multiples[lower].bits[rank / 64] |= (uint64_t)divides << (rank % 64);
    }
}

static bool add_multiple(Closure *closure, Element z, Rank s, Rank t, GError **error) {
    if (!closure->given)
        return admit(closure, z, error);
    g_autofree char *multiple = cayley_ball_spell(closure->ball, z);
    g_autofree char *one = spell_rank(closure, s);
    g_autofree char *other = spell_rank(closure, t);
    return fail(error, ERROR_INPUT,
                NOT_GARSIDE "'%s', a minimal common right-multiple (lcm) of '%s' and '%s'",
                multiple, one, other);
}

// If a head before z does not divide the highest one, z is a minimal common multiple of the two:
// a proper divisor of z that both divide would have a higher head still.
static bool visit(Closure *closure, Element z, GError **error) {
    Rank highest = 0;
    FOR_EDGES_INTO(edge, closure->ball, z) {
        Rank head = head_before(closure, edge);
        highest = MAX(highest, head);
    }
    closure->heads[z] = highest;
    FOR_EDGES_INTO(edge, closure->ball, z) {
        Rank head = head_before(closure, edge);
        if (!closure->is_member[z] && !has_rank(&closure->multiples[head], highest) &&
            !add_multiple(closure, z, head, highest, error))
            return false;
    }
    if (closure->is_member[z])
        rank_member(closure, z);
    return true;
}

static bool add_common_multiples(Closure *closure, GError **error) {
    g_array_set_size(closure->members, 0);
    memset(closure->multiples, 0, closure->count * sizeof(RankSet));
    for (Element z = 0; z < closure->ball->size; z++)
        if (!visit(closure, z, error))
            return false;
    return true;
}

// The least rank in both `a` and `b` but not in `without`, or MOST_MEMBERS.
static size_t least_common(const RankSet *a, const RankSet *b, const RankSet *without) {
    for (size_t i = 0; i < SET_WORDS; i++) {
        uint64_t bits = a->bits[i] & b->bits[i] & ~without->bits[i];
        if (bits)
            return i * 64 + (size_t)__builtin_ctzll(bits);
    }
    return MOST_MEMBERS;
}

static bool check_lcm(const Closure *closure, size_t s, size_t t, GError **error) {
    static const RankSet none = {{0}};
    const RankSet *multiples = closure->multiples;
    size_t least = least_common(&multiples[s], &multiples[t], &none);
    if (least == MOST_MEMBERS)
        return true;
    size_t rival = least_common(&multiples[s], &multiples[t], &multiples[least]);
    if (rival == MOST_MEMBERS)
        return true;
    g_auto(GStrv) names = g_new0(char *, 5);
    size_t ranks[] = {s, t, least, rival};
    for (size_t i = 0; i < G_N_ELEMENTS(ranks); i++)
        names[i] = spell_rank(closure, ranks[i]);
    return fail(error, ERROR_INPUT,
                "'%s' and '%s' have no right-lcm: '%s' and '%s' are both minimal common multiples",
                names[0], names[1], names[2], names[3]);
}

static bool check_lcms(const Closure *closure, GError **error) {
    for (size_t t = 0; t < closure->members->len; t++)
        for (size_t s = 0; s < t; s++)
            if (!check_lcm(closure, s, t, error))
                return false;
    return true;
}

bool closure_find(const CayleyBall *ball, const GArray *seeds, Closing closing, GArray *members,
                  GError **error) {
    g_autofree bool *is_member = g_new0(bool, ball->size);
    g_autofree Rank *heads = g_new(Rank, ball->size);
    g_autofree RankSet *multiples = g_new0(RankSet, MOST_MEMBERS);
    Closure closure = {ball, closing == CLOSING_NONE, is_member, 1, members, heads, multiples};
    is_member[IDENTITY] = true;
    for (unsigned i = 0; i < seeds->len; i++)
        if (!admit(&closure, g_array_index(seeds, Element, i), error))
            return false;
    for (size_t before = 0; before != closure.count;) {
        Stop stop = budget_check(ball->budget);
        if (stop)
            return fail(error, ERROR_LIMIT, "the closure was stopped (%s) at %zu letters",
                        stop_name(stop), closure.count);
        if (!add_right_divisors(&closure, error))
            return false;
        before = closure.count;
        if (!add_common_multiples(&closure, error))
            return false;
    }
    return closing != CLOSING_LCM || check_lcms(&closure, error);
}
