#include "systems/presentation/garside_family.h"

#include "engine/base/limits.h"
#include "engine/class/garside.h"
#include "engine/class/triples.h"
#include "systems/text/splitter.h"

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

enum {
    NEUTRAL = 0,
    NO_QUOTIENT = UINT16_MAX
};

static int compare_shortlex(const void *first, const void *second, void *context) {
    const CayleyBall *ball = context;
    Element x = *(const Element *)first, y = *(const Element *)second;
    while (x != y) {
        Vertex u = ball->vertices[x], v = ball->vertices[y];
        if (u.length != v.length)
            return u.length < v.length ? -1 : 1;
        if (u.initial != v.initial)
            return u.initial < v.initial ? -1 : 1;
        x = cayley_ball_edge(ball, x, u.initial)->tail;
        y = cayley_ball_edge(ball, y, u.initial)->tail;
    }
    return 0;
}

static Range name_of(const CayleyBall *ball, Element x, const char *joint, GString *name) {
    g_auto(Word) word = {0};
    cayley_ball_word(ball, x, &word);
    g_string_assign(name, x == IDENTITY ? "1" : "");
    if (x != IDENTITY)
        alphabet_append_word(ball->presentation->generators, word_span(&word), joint, name);
    return range_of(name->str);
}

// Generators run together in names, unless a name could then be read in two ways.
static const char *choose_joint(const CayleyBall *ball, const GArray *members) {
    g_autoptr(Splitter) splitter = splitter_new(ball->presentation->generators);
    g_autoptr(GString) buffer = g_string_new(NULL);
    for (Letter letter = NEUTRAL + 1; letter < members->len; letter++) {
        Range name = name_of(ball, g_array_index(members, Element, letter), "", buffer);
        if (splitter_split(splitter, name).kind != SPLIT_UNIQUE)
            return ".";
    }
    return "";
}

static Alphabet *name_letters(const CayleyBall *ball, const GArray *members, GError **error) {
    g_autoptr(Alphabet) alphabet = alphabet_new();
    g_autoptr(GString) buffer = g_string_new(NULL);
    const char *joint = choose_joint(ball, members);
    for (Letter letter = 0; letter < members->len; letter++) {
        Range name = name_of(ball, g_array_index(members, Element, letter), joint, buffer);
        if (range_length(name) > LIMIT_NAME_BYTES) {
            g_autofree char *shown = range_excerpt(name);
            fail(error, ERROR_LIMIT, "the name of the letter '%s' passed its limit of %d bytes",
                 shown, LIMIT_NAME_BYTES);
            return NULL;
        }
        alphabet_intern(alphabet, name.start, range_length(name));
    }
    return g_steal_pointer(&alphabet);
}

// Entry s * n + z is the letter u with s u = z. If s = g s' and z = g z', it is that of s' and z'.
static uint16_t *find_quotients(const CayleyBall *ball, const GArray *members) {
    size_t n = members->len, k = ball->generator_count;
    const Element *elements = &g_array_index(members, Element, 0);
    g_autofree Letter *tails = g_new(Letter, k * n);
    for (Letter g = 0; g < k; g++)
        for (size_t z = 0; z < n; z++)
            tails[g * n + z] = element_place(members, cayley_ball_edge(ball, elements[z], g)->tail);
    uint16_t *quotients = g_new(uint16_t, n * n);
    for (size_t z = 0; z < n; z++)
        quotients[z] = (uint16_t)z;
    for (size_t s = NEUTRAL + 1; s < n; s++) {
        const Letter *tail = tails + ball->vertices[elements[s]].initial * n;
        for (size_t z = 0; z < n; z++)
            quotients[s * n + z] =
                tail[z] == NO_LETTER ? NO_QUOTIENT : quotients[tail[s] * n + tail[z]];
    }
    return quotients;
}

// Where z = s u and t = u v, z v is a candidate for F(s t).
static void add_rules_from(Rules *rules, const GArray *members, const uint16_t *quotients,
                           Letter s) {
    size_t n = members->len;
    const Element *elements = &g_array_index(members, Element, 0);
    g_autofree Pair *images = g_new(Pair, n);
    for (size_t t = 0; t < n; t++)
        images[t] = (Pair){(uint16_t)s, (uint16_t)t};
    for (size_t z = 0; z < n; z++) {
        size_t u = quotients[s * n + z];
        for (size_t t = 0; u != NO_QUOTIENT && t < n; t++)
            if (quotients[u * n + t] != NO_QUOTIENT && elements[z] > elements[images[t].first])
                images[t] = (Pair){(uint16_t)z, quotients[u * n + t]};
    }
    for (Letter t = 0; t < n; t++) {
        Letter left[] = {s, t}, right[] = {images[t].first, images[t].second};
        if (!pair_is(images[t], s, t))
            rules_add(rules, (Span){left, 2}, (Span){right, 2});
    }
}

System *normalisation_build(const CayleyBall *ball, GArray *members, GError **error) {
    g_array_sort_with_data(members, compare_shortlex, (void *)ball);
    g_autoptr(Alphabet) alphabet = name_letters(ball, members, error);
    if (!alphabet)
        return NULL;
    g_autofree uint16_t *quotients = find_quotients(ball, members);
    g_autoptr(Rules) rules = rules_new();
    for (Letter s = 0; s < members->len; s++) {
        Stop stop = budget_check(ball->budget);
        if (stop) {
            fail(error, ERROR_LIMIT, "the table of %u letters was stopped (%s)", members->len,
                 stop_name(stop));
            return NULL;
        }
        add_rules_from(rules, members, quotients, s);
    }
    System *system =
        system_new("presentation", g_steal_pointer(&alphabet), g_steal_pointer(&rules));
    system->neutral = NEUTRAL;
    return system;
}

// Appends letters whose product is x. The atoms are members, so some member starts what is left.
static void append_letters(const CayleyBall *ball, const GArray *members, Element x, Word *word) {
    for (Letter g = 0; x != IDENTITY; g = (g + 1) % (Letter)ball->generator_count) {
        Element tail = cayley_ball_edge(ball, x, g)->tail;
        if (tail == ABSENT)
            continue;
        Letter letter = element_place(members, cayley_ball_edge(ball, IDENTITY, g)->product);
        if (letter != NO_LETTER) {
            word_push(word, letter);
            x = tail;
        }
    }
}

// Applies delta_p to a word in the generators, and drops the neutral letters from the end.
static bool normalise(const CayleyBall *ball, const GArray *members, const PairTable *table,
                      Span side, Word *word) {
    word->length = 0;
    for (size_t i = 0; i < side.length; i++)
        append_letters(ball, members, cayley_ball_edge(ball, IDENTITY, side.letters[i])->product,
                       word);
    for (size_t start = word->length; start-- > 0;) {
        if (budget_check(ball->budget))
            return false;
        for (size_t i = start; i + 1 < word->length; i++) {
            Pair image = pair_image(table, word->letters[i], word->letters[i + 1]);
            word->letters[i] = image.first;
            word->letters[i + 1] = image.second;
        }
        while (word->length && word->letters[word->length - 1] == NEUTRAL)
            word->length--;
    }
    return true;
}

static Truth respects_relations(const CayleyBall *ball, const GArray *members,
                                const PairTable *table) {
    const Rules *relations = ball->presentation->relations;
    g_auto(Word) left = {0};
    g_auto(Word) right = {0};
    for (RuleId id = 0; id < relations->count; id++) {
        if (!normalise(ball, members, table, rules_left(relations, id), &left) ||
            !normalise(ball, members, table, rules_right(relations, id), &right))
            return TRUTH_UNKNOWN;
        if (!span_equal(word_span(&left), word_span(&right)))
            return TRUTH_NO;
    }
    return TRUTH_YES;
}

// In class (4,3) the table normalises the monoid that its rules present. That is the given one:
// the rules hold there, they make each letter a product of atoms, and they imply the relations.
//
// It is left-cancellative. If the normal form of s w starts with z, the rest is that of the v with
// w = u v and s u = z. The ball has shown that s and z fix u, so s w fixes w.
Truth normalisation_validate(const CayleyBall *ball, const GArray *members, const System *system) {
    const PairTable *table = system->table;
    Truth respects = respects_relations(ball, members, table);
    if (respects != TRUTH_YES)
        return respects;
    TripleScan scan = triples_scan(table, ball->budget);
    if (scan.stop)
        return TRUTH_UNKNOWN;
    ClassIdentity identity = triples_identity(&scan);
    return identity & CLASS_4_3 ? garside_left_weighting(table, NEUTRAL, identity).holds : TRUTH_NO;
}
