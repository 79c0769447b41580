// Newman's lemma: a terminating system is confluent if the two results of every overlap of left
// sides reach one normal word. The certificate holds the proof of termination, and the rest is
// computed here. Without any overlap, two steps from a word commute, and termination is not needed.
#include "tools/checker/certificates/certificate.h"

typedef struct {
    const Audit *audit;
    GPtrArray **starting; // for each letter, the rules whose left side starts with it
    size_t longest_left;
    bool terminates;
} Index;

// Rewrites leftmost. It ends, since the system terminates.
static bool normalise(const Index *index, GArray *word) {
    for (size_t at = 0, steps = 0; at < word->len;) {
        const GPtrArray *rules = index->starting[g_array_index(word, uint32_t, at)];
        unsigned i = 0;
        while (i < rules->len && !plain_apply(rules->pdata[i], word, at))
            i++;
        at = i < rules->len ? at - MIN(at, index->longest_left - 1) : at + 1;
        Allowance *allowance = index->audit->allowance;
        if (++steps % 1024 == 0 &&
            !(allowance_has_time(allowance) &&
              allowance_has_room(allowance, 16 * (size_t)word->len, "a normal form")))
            return false;
    }
    return true;
}

// `second` starts `offset` letters into `first`, if the two agree where they meet.
static bool check_overlap(const Index *index, const PlainRule *first, const PlainRule *second,
                          size_t offset) {
    size_t shared = MIN(first->left.length - offset, second->left.length);
    if (!text_holds_at(first->left, offset, (Text){second->left.letters, shared}))
        return true;
    const PlainRule *rules = index->audit->system->rules;
    if (!index->terminates)
        return (text_equal(first->left, second->left) && text_equal(first->right, second->right) &&
                !offset) ||
               reject(index->audit->fault, "rules %td and %td overlap", first - rules + 1,
                      second - rules + 1);
    g_autoptr(GArray) one = letters_new();
    g_array_append_vals(one, first->left.letters, (unsigned)first->left.length);
    g_array_append_vals(one, second->left.letters + shared,
                        (unsigned)(second->left.length - shared));
    g_autoptr(GArray) other = g_array_copy(one);
    return plain_apply(first, one, 0) && plain_apply(second, other, offset) &&
           normalise(index, one) && normalise(index, other) &&
           (text_equal(text_of(one), text_of(other)) ||
            reject(index->audit->fault, "an overlap of rules %td and %td has two normal forms",
                   first - rules + 1, second - rules + 1));
}

static bool check_overlaps(const Index *index) {
    const Plain *system = index->audit->system;
    for (const PlainRule *first = system->rules; first < system->rules + system->rule_count;
         first++) {
        for (size_t offset = 0; offset < first->left.length; offset++) {
            const GPtrArray *seconds = index->starting[first->left.letters[offset]];
            for (unsigned i = 0; i < seconds->len; i++)
                if ((offset || seconds->pdata[i] != first) &&
                    !check_overlap(index, first, seconds->pdata[i], offset))
                    return false;
            if (!allowance_has_time(index->audit->allowance))
                return false;
        }
    }
    return true;
}

static bool check_confluence(const Audit *audit, const json_t *certificate, Theorem *theorem) {
    (void)certificate;
    const Plain *system = audit->system;
    g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    while (lists->len < system->letter_count)
        g_ptr_array_add(lists, g_ptr_array_new());
    Index index = {audit, (GPtrArray **)lists->pdata, 1, theorem->terminates};
    for (PlainRule *rule = system->rules; rule < system->rules + system->rule_count; rule++) {
        g_ptr_array_add(index.starting[rule->left.letters[0]], rule);
        index.longest_left = MAX(index.longest_left, rule->left.length);
    }
    return theorem->confluent = check_overlaps(&index);
}

static bool check_critical_pairs(const Audit *audit, const json_t *certificate, Theorem *theorem) {
    if (!certificate_check(audit, json_object_get(certificate, "termination"), theorem))
        return false;
    if (!theorem->terminates)
        return reject(audit->fault, "the certificate under \"termination\" does not prove it");
    return check_confluence(audit, certificate, theorem);
}

const CertificateKind KIND_NO_OVERLAPS = {"no-overlaps", check_confluence};
const CertificateKind KIND_CRITICAL_PAIRS = {"critical-pairs", check_critical_pairs};
