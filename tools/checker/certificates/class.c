// The hypotheses of Dehornoy and Guiraud's theorems on the classes (4,3), (3,4) and (3,3).
#include "tools/checker/certificates/certificate.h"

#include <string.h>

enum {
    MOST_SCANNED = 1000 // letters of a built-in family
};

typedef struct {
    uint32_t first, second;
} Pair;

typedef struct {
    size_t size;
    Pair *image;
} Map;

static bool moves(const Map *map, uint32_t s, uint32_t t) {
    Pair image = map->image[s * map->size + t];
    return image.first != s || image.second != t;
}

// A new neutral letter comes last, if some rule shortens words.
static bool count_letters(const Audit *audit, bool may_pad, Map *map) {
    const Plain *system = audit->system;
    map->size = system->letter_count;
    for (size_t i = 0; i < system->rule_count; i++) {
        const PlainRule *rule = &system->rules[i];
        if (rule->left.length != 2 || rule->right.length > 2 ||
            (!may_pad && rule->right.length < 2) || text_equal(rule->left, rule->right))
            return reject(audit->fault, "rule %zu does not change a pair into a pair", i + 1);
        if (rule->right.length < 2)
            map->size = system->letter_count + 1;
    }
    return true;
}

static bool fill_map(const Audit *audit, const Map *map) {
    const Plain *system = audit->system;
    const uint32_t e = (uint32_t)system->letter_count;
    for (uint32_t s = 0; s < map->size; s++)
        for (uint32_t t = 0; t < map->size; t++)
            map->image[s * map->size + t] = s == e ? (Pair){t, e} : (Pair){s, t};
    for (const PlainRule *rule = system->rules; rule < system->rules + system->rule_count; rule++) {
        const uint32_t *left = rule->left.letters, *right = rule->right.letters;
        Pair image = {rule->right.length > 0 ? right[0] : e, rule->right.length > 1 ? right[1] : e};
        Pair *cell = &map->image[left[0] * map->size + left[1]];
        if (moves(map, left[0], left[1]) &&
            (cell->first != image.first || cell->second != image.second))
            return reject(audit->fault, "rule %td gives a pair a second value",
                          rule - system->rules + 1);
        *cell = image;
    }
    for (size_t i = 0; i < map->size * map->size; i++)
        if (moves(map, map->image[i].first, map->image[i].second))
            return reject(audit->fault, "the map is not idempotent");
    return true;
}

// Alternates from position 1 + `side` until the triple is normal. Returns the moves, or UINT_MAX if
// it never is: then a triple and a position have come back.
static unsigned alternate(const Map *map, unsigned side, uint32_t word[3]) {
    uint32_t saved[3] = {0};
    unsigned length = 0;
    for (; moves(map, word[0], word[1]) || moves(map, word[1], word[2]); length++) {
        if (length % 2 == 0) {
            if (length && text_equal((Text){word, 3}, (Text){saved, 3}))
                return UINT_MAX;
            if (!(length & (length - 1))) // at 0, 2, 4, 8, ..., so the gap outgrows every cycle
                memcpy(saved, word, sizeof saved);
        }
        uint32_t *pair = word + (side + length) % 2;
        Pair image = map->image[pair[0] * map->size + pair[1]];
        pair[0] = image.first;
        pair[1] = image.second;
    }
    return length;
}

static bool scan(const Audit *audit, const Map *map, unsigned lengths[2]) {
    lengths[0] = lengths[1] = 0;
    for (size_t pair = 0; pair < map->size * map->size; pair++) {
        for (uint32_t u = 0; u < map->size; u++) {
            uint32_t s = (uint32_t)(pair / map->size), t = (uint32_t)(pair % map->size);
            uint32_t words[2][3] = {{s, t, u}, {s, t, u}};
            for (unsigned side = 0; side < 2; side++) {
                unsigned length = alternate(map, side, words[side]);
                lengths[side] = MAX(lengths[side], length);
            }
            if (MAX(lengths[0], lengths[1]) == UINT_MAX ||
                !text_equal((Text){words[0], 3}, (Text){words[1], 3}))
                return reject(audit->fault,
                              "1212... and 2121... do not take every triple to one normal word");
        }
        if (!allowance_has_time(audit->allowance))
            return false;
    }
    return true;
}

bool class_find(const Audit *audit, bool may_pad, unsigned lengths[2]) {
    Map map = {0};
    if (!count_letters(audit, may_pad, &map) ||
        !allowance_has_room(audit->allowance, map.size * map.size * sizeof(Pair), "the table"))
        return false;
    g_autofree Pair *image = map.image = g_new0(Pair, map.size * map.size + 1);
    return fill_map(audit, &map) && scan(audit, &map, lengths);
}

unsigned class_identities(int64_t left, int64_t right) {
    return (left <= 4 && right <= 3 ? IDENTITY_4_3 : 0) |
           (left <= 3 && right <= 4 ? IDENTITY_3_4 : 0);
}

static bool conclude(const Audit *audit, const json_t *certificate, unsigned known,
                     Theorem *theorem) {
    const json_t *class = json_object_get(certificate, "class");
    int64_t left = 0, right = 0;
    if (!read_integer(json_array_get(class, 0), 3, 4, &left, audit->fault) ||
        !read_integer(json_array_get(class, 1), 3, 7 - left, &right, audit->fault))
        return false;
    theorem->identities = class_identities(left, right);
    theorem->terminates = theorem->confluent = true;
    if (left == 3 && right == 3) {
        theorem->has_bound = true;
        mpq_set_si(theorem->bound[1], -1, 2);
        mpq_set_si(theorem->bound[2], 1, 2);
    }
    return !(theorem->identities & ~known) ||
           reject(audit->fault, "the system is not of class %s", quote(class).text);
}

static bool check_class(const Audit *audit, const json_t *certificate, Theorem *theorem) {
    unsigned lengths[2];
    return class_find(audit, true, lengths) &&
           conclude(audit, certificate, class_identities(lengths[0], lengths[1]), theorem);
}

const CertificateKind KIND_CLASS = {"class", check_class};

// The triples of a large built-in family are too many, or infinite. What is checked is that the
// system is the family of the theorem that is cited.
static bool check_family_theorem(const Audit *audit, const json_t *certificate, Theorem *theorem) {
    const CheckerSystem *family = audit->system->book->source;
    const json_t *cited = json_object_get(certificate, "theorem");
    if (!family || (!audit->system->book->unlisted && audit->system->letter_count <= MOST_SCANNED))
        return check_class(audit, certificate, theorem);
    if (!family->theorem || g_strcmp0(json_string_value(cited), family->theorem) != 0)
        return reject(audit->fault, "%s is not the theorem on this system", quote(cited).text);
    theorem->is_cited = theorem->confluent = theorem->normalises = true;
    theorem->cancels = family->theorem_cancels;
    return !json_object_get(certificate, "class") ||
           conclude(audit, certificate, family->theorem_identities, theorem);
}

const CertificateKind KIND_FAMILY_THEOREM = {"family-theorem", check_family_theorem};
