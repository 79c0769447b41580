// Words are compared by each weighting in turn, then by length, then letter by letter from one end.
// That order is well founded and kept by every context, so the system terminates if each rule
// decreases it.
#include "tools/checker/certificates/certificate.h"

// A number below 2^32 for every letter. Rules hold fewer than 2^31 letters, so no sum overflows.
static bool read_by_letter(const Audit *audit, const json_t *object, int64_t *numbers) {
    for (uint32_t letter = 0; letter < audit->system->letter_count; letter++)
        if (!read_integer(json_object_get(object, plain_name(audit->system, letter)), 0, UINT32_MAX,
                          &numbers[letter], audit->fault))
            return false;
    return true;
}

static int64_t weight_lost(const int64_t *weights, const PlainRule *rule) {
    int64_t lost = 0;
    for (size_t i = 0; i < rule->left.length; i++)
        lost += weights[rule->left.letters[i]];
    for (size_t i = 0; i < rule->right.length; i++)
        lost -= weights[rule->right.letters[i]];
    return lost;
}

static int64_t rank_lost(const int64_t *ranks, bool from_right, const PlainRule *rule) {
    int64_t lost = (int64_t)rule->left.length - (int64_t)rule->right.length;
    for (size_t i = 0; !lost && i < rule->left.length; i++) {
        size_t at = from_right ? rule->left.length - 1 - i : i;
        lost = ranks[rule->left.letters[at]] - ranks[rule->right.letters[at]];
    }
    return lost;
}

static bool check_order(const Audit *audit, const json_t *certificate, Theorem *theorem) {
    const Plain *system = audit->system;
    const json_t *weightings = json_object_get(certificate, "weights"),
                 *ranks = json_object_get(certificate, "ranks");
    bool from_right = !g_strcmp0(json_string_value(json_object_get(certificate, "from")), "right");
    g_autofree int64_t *numbers = g_new(int64_t, system->letter_count + 1);
    // By the first comparison that is no tie.
    g_autofree int64_t *lost = g_new0(int64_t, system->rule_count + 1);
    size_t count = json_array_size(weightings);
    for (size_t stage = 0; stage < count + json_is_object(ranks); stage++) {
        if (!allowance_has_time(audit->allowance) ||
            !read_by_letter(audit, stage < count ? json_array_get(weightings, stage) : ranks,
                            numbers))
            return false;
        for (size_t i = 0; i < system->rule_count; i++)
            if (!lost[i])
                lost[i] = stage < count ? weight_lost(numbers, &system->rules[i])
                                        : rank_lost(numbers, from_right, &system->rules[i]);
    }
    for (size_t i = 0; i < system->rule_count; i++)
        if (lost[i] <= 0)
            return reject(audit->fault, "rule %zu does not decrease the order", i + 1);
    return theorem->terminates = true;
}

const CertificateKind KIND_ORDER = {"order", check_order};
