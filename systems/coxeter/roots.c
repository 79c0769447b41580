// A root b is known by its products 2 B(a_s, b) with the simple roots. If the product is between
// -2 and 0, s(b) is a deeper small root, and every small root arises so. If it is strictly between
// -2 and 2, the two reflections generate a finite group. That lies in a finite parabolic subgroup
// up to conjugacy, so the product is among the cosines of the matrix.
#include "systems/coxeter/roots.h"

#include "systems/coxeter/matrix.h"

#include <math.h>
#include <stdlib.h>

// The numbers 2 cos(k pi / m) that a Coxeter matrix can give, each known by an integer code.
// Equal numbers have equal codes, and a code has the sign of its number and negates with it.

typedef int64_t Cosine;

// Stands for every number that is at most -2.
#define COSINE_LOCKED (-((Cosine)2 << 48))

// A code is its number in fixed point, in units of 2^-48, and is wrong by less than 2^9 units. So
// a + b c is wrong by less than 2^12. Angles k pi / m with m <= M lie at least pi / M^2 apart, so
// their numbers differ by at least 4 / M^3, from each other and from -2: over 2^20 units. Hence
// exactly one candidate lies within TOLERANCE of a computed value, and it is the true one.

#define UNIT ((int64_t)1 << 48)
#define HALF_WORD ((int64_t)1 << 24)
#define PI INT64_C(0x3243f6a8885a3)
#define TOLERANCE ((int64_t)1 << 14)

G_STATIC_ASSERT(4 * UNIT / COXETER_MOST_LABEL / COXETER_MOST_LABEL / COXETER_MOST_LABEL >
                4 * TOLERANCE);

// Wrong by less than 2 units. Division rounds towards 0, so the result is odd in each argument.
static int64_t multiply(int64_t a, int64_t b) {
    int64_t a_high = a / HALF_WORD, b_high = b / HALF_WORD;
    return a_high * b_high + (a_high * (b % HALF_WORD) + b_high * (a % HALF_WORD)) / HALF_WORD;
}

// Taylor's series for 2 sin(x), x = pi / 2 - k pi / m. The rounded x depends only on k / m.
static Cosine cosine(int64_t k, int64_t m) {
    int64_t x = PI * (m - 2 * k) / (2 * m), square = multiply(x, x), sum = 0;
    for (int64_t term = x, power = 1; term; power += 2) {
        sum += term;
        term = -multiply(term, square) / ((power + 1) * (power + 2));
    }
    return 2 * sum;
}

// 2 cos(pi / label), which is 2 for an infinite label.
static Cosine cosine_of_label(unsigned label) {
    if (label == 1)
        return -2 * UNIT;
    return label == COXETER_INFINITY ? 2 * UNIT : cosine(1, label);
}

// A total order on codes, which also places a computed value among them.
static int compare_within_tolerance(const void *a, const void *b) {
    int64_t difference = *(const Cosine *)a - *(const Cosine *)b;
    return (difference > TOLERANCE) - (difference < -TOLERANCE);
}

// In rising order, every 2 cos(k pi / m) with 0 < k < m, where m is a label or at most 5.
static GArray *cosines_of_matrix(const CoxeterMatrix *matrix) {
    bool wanted[COXETER_MOST_LABEL + 1] = {[2] = true, [3] = true, [4] = true, [5] = true};
    for (unsigned s = 0; s < matrix->rank; s++)
        for (unsigned t = 0; t < s; t++)
            wanted[matrix->label[s][t]] = true;
    GArray *cosines = g_array_new(FALSE, FALSE, sizeof(Cosine));
    for (int m = 2; m <= COXETER_MOST_LABEL; m++) {
        for (int k = 1; wanted[m] && k < m; k++) {
            Cosine code = cosine(k, m);
            g_array_append_val(cosines, code);
        }
    }
    g_array_sort(cosines, compare_within_tolerance);
    return cosines;
}

// Finds the code of a + b c, for three codes. That number must be among `cosines`, or at most -2.
// Returns false if it is neither.
static bool cosines_combine(const GArray *cosines, Cosine a, Cosine b, Cosine c, Cosine *result) {
    Cosine value = a + multiply(b, c);
    const Cosine *found =
        bsearch(&value, cosines->data, cosines->len, sizeof value, compare_within_tolerance);
    *result = found ? *found : COSINE_LOCKED;
    return found || value <= COSINE_LOCKED + TOLERANCE;
}

typedef struct {
    const CoxeterMatrix *matrix;
    Roots *roots;
    GArray *cosines;
    GArray *products; // of Cosine, laid out like the images
} Builder;

static Cosine *products_of(const Builder *builder, int root) {
    return &g_array_index(builder->products, Cosine, (size_t)root * builder->roots->rank);
}

static Root *images_of(const Roots *roots, int root) {
    return &g_array_index(roots->images, Root, (size_t)root * roots->rank);
}

// Images other than the root itself are ROOT_NOT_SMALL until they are linked.
static Root add_root(Builder *builder, const Cosine *products) {
    Roots *roots = builder->roots;
    Root root = (Root)roots->count++;
    g_array_append_vals(builder->products, products, roots->rank);
    for (unsigned s = 0; s < roots->rank; s++) {
        Root image = (Root)(products[s] ? ROOT_NOT_SMALL : root);
        g_array_append_val(roots->images, image);
        roots->finite &= products[s] != COSINE_LOCKED;
    }
    return root;
}

static void add_simple_root(Builder *builder, unsigned s) {
    Cosine products[COXETER_MOST_RANK] = {0};
    for (unsigned t = 0; t < builder->matrix->rank; t++)
        products[t] = -cosine_of_label(builder->matrix->label[s][t]);
    images_of(builder->roots, add_root(builder, products))[s] = ROOT_NEGATIVE;
}

static void link_roots(Roots *roots, unsigned s, Root lower, Root upper) {
    images_of(roots, lower)[s] = upper;
    images_of(roots, upper)[s] = lower;
}

// Where s and t both lower the root s(below), finds its image under t. The orbit under s and t is
// a cycle of 2m roots, so the way leads down one side and up the other. Only in the plane of a_s
// and a_t does it end at one of these two, and go on from the other.
static Root walk_round(const Builder *builder, unsigned s, unsigned t, Root below) {
    unsigned steps = 2U * builder->matrix->label[s][t] - 2;
    Root root = below;
    for (unsigned done = 0; done < steps; done++) {
        unsigned next = done % 2 ? s : t;
        if (root == (Root)next) {
            root = (Root)(s + t - next);
            steps = 2 * done;
            if (!done)
                break;
        }
        root = roots_reflect(builder->roots, next, root);
    }
    return root;
}

// Adds s(below), and links it to all roots under it, so that it is never added again. A product
// that is at most -2 only falls on the way up.
static bool add_image(Builder *builder, unsigned s, Root below) {
    unsigned rank = builder->roots->rank;
    const Cosine *old = products_of(builder, below), *simple = products_of(builder, (int)s);
    Cosine products[COXETER_MOST_RANK] = {0};
    for (unsigned t = 0; t < rank; t++)
        if (!cosines_combine(builder->cosines, old[t], -simple[t], old[s], &products[t]))
            return false;
    Root root = add_root(builder, products);
    for (unsigned t = 0; t < rank; t++)
        if (products[t] > 0)
            link_roots(builder->roots, t, (Root)(t == s ? below : walk_round(builder, s, t, below)),
                       root);
    return true;
}

static bool add_deeper_roots(Builder *builder, const char *name, GError **error) {
    const Roots *roots = builder->roots;
    for (int root = 0; root < (int)roots->count; root++) {
        for (unsigned s = 0; s < roots->rank; s++) {
            if (roots_reflect(roots, s, root) != ROOT_NOT_SMALL ||
                products_of(builder, root)[s] == COSINE_LOCKED)
                continue;
            if (roots->count == ROOTS_MOST)
                return fail(error, ERROR_LIMIT,
                            "%s: the Coxeter group has more small roots than the limit of %d", name,
                            ROOTS_MOST);
            if (!add_image(builder, s, (Root)root))
                return fail(error, ERROR_INTERNAL,
                            "%s: two small roots meet at an angle that no finite group has", name);
        }
    }
    return true;
}

Roots *roots_new(const CoxeterMatrix *matrix, const char *name, GError **error) {
    g_autoptr(Roots) roots = g_new(Roots, 1);
    *roots = (Roots){matrix->rank, 0, true, g_array_new(FALSE, FALSE, sizeof(Root))};
    g_autoptr(GArray) cosines = cosines_of_matrix(matrix);
    g_autoptr(GArray) products = g_array_new(FALSE, FALSE, sizeof(Cosine));
    Builder builder = {matrix, roots, cosines, products};
    for (unsigned s = 0; s < matrix->rank; s++)
        add_simple_root(&builder, s);
    return add_deeper_roots(&builder, name, error) ? g_steal_pointer(&roots) : NULL;
}

void roots_free(Roots *roots) {
    if (roots)
        g_array_unref(roots->images);
    g_free(roots);
}

// The positive roots in the orbit of a_s under the generators marked in `among`: returns how many.
static unsigned measure_orbit(const Roots *roots, const bool *among, unsigned s, Root *deepest) {
    g_autofree bool *seen = g_new0(bool, roots->count);
    g_autofree Root *orbit = g_new(Root, roots->count);
    unsigned size = 1;
    *deepest = orbit[0] = (Root)s;
    seen[s] = true;
    for (unsigned done = 0; done < size; done++) {
        for (unsigned t = 0; t < roots->rank; t++) {
            Root image = roots_reflect(roots, t, orbit[done]);
            if (!among[t] || image < 0 || seen[image])
                continue;
            seen[image] = true;
            orbit[size++] = image;
            *deepest = (Root)MAX(*deepest, image);
        }
    }
    return size;
}

// Orbit times stabiliser. The deepest root of an orbit lies in the fundamental chamber, so the
// generators that fix it generate its stabiliser.
double roots_group_order(const Roots *roots) {
    if (!roots->finite)
        return INFINITY;
    bool among[COXETER_MOST_RANK] = {false};
    for (unsigned s = 0; s < roots->rank; s++)
        among[s] = true;
    double order = 1;
    for (unsigned s = 0; s < roots->rank; s++) {
        while (among[s]) {
            Root deepest = 0;
            order *= 2.0 * measure_orbit(roots, among, s, &deepest);
            for (unsigned t = 0; t < roots->rank; t++)
                among[t] &= roots_reflect(roots, t, deepest) == deepest;
        }
    }
    return order;
}
