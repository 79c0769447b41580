#include "engine/class/garside.h"

static bool stays_in_front(const PairTable *table, Letter delta) {
    for (size_t t = 0; t < table->letter_count; t++)
        if (!pair_is_normal(table, delta, t))
            return false;
    return true;
}

static bool find_complements(const PairTable *table, Letter e, Letter delta, Letter *complements) {
    size_t n = table->letter_count;
    g_autofree bool *taken = g_new0(bool, n);
    for (size_t s = 0; s < n; s++) {
        Letter t = 0;
        while (t < n && !pair_is(pair_image(table, s, t), delta, e))
            t++;
        if (t == n || taken[t])
            return false;
        taken[t] = true;
        complements[s] = t;
    }
    return true;
}

Letter *garside_complements(const PairTable *table, Letter e) {
    g_autofree Letter *complements = g_new(Letter, table->letter_count);
    for (Letter delta = 0; e != NO_LETTER && delta < table->letter_count; delta++)
        if (stays_in_front(table, delta) && find_complements(table, e, delta, complements))
            return g_steal_pointer(&complements);
    return NULL;
}

// Gives 1 to each letter that is no product of two others, and the sum to each that is. Returns
// NULL unless F then keeps the weight of every pair.
static uint64_t *find_weights(const PairTable *table, Letter e) {
    size_t n = table->letter_count;
    g_autofree uint64_t *weights = g_new(uint64_t, n);
    for (size_t s = 0; s < n; s++)
        weights[s] = s != e;
    // Weights only rise. Letters tend to be listed after their factors, so few passes are needed.
    const unsigned most_passes = 32;
    for (unsigned pass = 0; pass < most_passes; pass++) {
        bool kept = true, raised = false;
        for (size_t s = 0; s < n; s++) {
            for (size_t t = 0; t < n; t++) {
                Pair image = pair_image(table, s, t);
                uint64_t sum = weights[s] + weights[t];
                kept &= sum == weights[image.first] + weights[image.second];
                if (image.second == e && image.first != e && weights[image.first] < sum &&
                    sum <= UINT32_MAX) {
                    weights[image.first] = sum;
                    raised = true;
                }
            }
        }
        if (kept || !raised)
            return kept ? g_steal_pointer(&weights) : NULL;
    }
    return NULL;
}

// If F(s x) = s' r and r has a right inverse, s divides s'. In class (4,3) nothing else does: the
// normal form of s times a normal word x ... starts with that s'. In other classes a divisor must
// at least be lighter.
LeftWeighting garside_left_weighting(const PairTable *table, Letter e, ClassIdentity identity) {
    size_t n = table->letter_count;
    LeftWeighting result = {.holds = TRUTH_YES, .unit = NO_LETTER};
    g_autofree bool *invertible = g_new0(bool, n + 1);
    for (Letter s = 0; s < n; s++) {
        for (size_t t = 0; t < n; t++)
            invertible[s] |= pair_image(table, s, t).first == e;
        if (invertible[s] && s != e)
            result.unit = s;
    }
    bool exhaustive = e == NO_LETTER || (identity & CLASS_4_3);
    g_autofree uint64_t *weights = exhaustive ? NULL : find_weights(table, e);
    g_autofree Letter *multiple_of = g_new0(Letter, n + 1); // s + 1, for the present s
    for (Letter s = 0; s < n; s++) {
        multiple_of[s] = s + 1;
        for (size_t x = 0; x < n; x++)
            if (invertible[pair_image(table, s, x).second])
                multiple_of[pair_image(table, s, x).first] = s + 1;
        for (Letter t = 0; t < n; t++) {
            Letter head = pair_image(table, s, t).first;
            if (multiple_of[head] == s + 1)
                continue;
            if (exhaustive || (weights && weights[head] <= weights[s]))
                return (LeftWeighting){TRUTH_NO, {s, t}, result.unit};
            result.holds = TRUTH_UNKNOWN;
        }
    }
    return result;
}
