// The monoid of a normalisation is left-cancellative exactly when no letter takes two normal words
// of one length to the same element.
#include "tools/checker/certificates/transducer.h"

static bool maps_to(const Machine *machine, uint32_t s, uint32_t t, uint32_t u, uint32_t v) {
    const uint32_t *image = machine->image[(size_t)s * machine->size + t];
    return image[0] == u && image[1] == v;
}

static bool check_neutral(const Machine *machine, uint32_t e) {
    for (uint32_t s = 0; e != NOT_A_LETTER && s < machine->size; s++)
        if (!maps_to(machine, s, e, s, e) || !maps_to(machine, e, s, s, e))
            return reject(machine->audit->fault, "the letter that stands for 1 is not neutral");
    return true;
}

// A letter followed by a normal word.
static bool read_product(const Machine *machine, const json_t *product, GArray *word) {
    const Audit *audit = machine->audit;
    if (!plain_read_word(audit->system, json_object_get(product, "word"), word, audit->fault))
        return false;
    const uint32_t *letters = text_of(word).letters;
    for (unsigned i = 2; i < word->len; i++)
        if (!machine_is_normal(machine, letters[i - 1], letters[i]))
            return reject(audit->fault, "a product is not normal after its first letter");
    return word->len || reject(audit->fault, "a product is empty");
}

static bool check_products(const Machine *machine, const json_t *products) {
    const json_t *first = json_array_get(products, 0), *second = json_array_get(products, 1);
    g_autoptr(GArray) u = letters_new();
    g_autoptr(GArray) v = letters_new();
    if (!read_product(machine, first, u) || !read_product(machine, second, v))
        return false;
    if (text_of(u).letters[0] != text_of(v).letters[0] || text_equal(text_of(u), text_of(v)))
        return reject(machine->audit->fault, "the products are not one letter times two words");
    return machine_rewrite(machine, u, json_object_get(first, "steps"), 0) &&
           machine_rewrite(machine, v, json_object_get(second, "steps"), 0) &&
           (text_equal(text_of(u), text_of(v)) ||
            reject(machine->audit->fault, "the products do not reach one word"));
}

// The cells are two states, the last letter that each has read, and whether the inputs differ.
static bool feed_two_inputs(const Machine *machine, Configuration *at, uint32_t a, uint32_t b) {
    machine_feed(machine, &at->cells[0], a, &at->outputs[0]);
    machine_feed(machine, &at->cells[1], b, &at->outputs[1]);
    at->cells[2] = a;
    at->cells[3] = b;
    at->cells[4] |= a != b;
    return outputs_agree(at);
}

static bool check_injective(const Machine *machine) {
    const uint32_t n = machine->size, *starts = machine->starts;
    g_auto(Search) search = search_new(machine->audit);
    for (uint32_t s = 0; s < n; s++)
        if (!search_add(&search, &(Configuration){
                                     .cells = {starts[s], starts[s], NOT_A_LETTER, NOT_A_LETTER}}))
            return false;
    for (Configuration from; search_next(&search, &from);) {
        for (size_t pair = 0; pair < (size_t)n * n; pair++) {
            uint32_t a = (uint32_t)(pair / n), b = (uint32_t)(pair % n);
            if (!machine_is_normal(machine, from.cells[2], a) ||
                !machine_is_normal(machine, from.cells[3], b))
                continue;
            Configuration to = from;
            if (feed_two_inputs(machine, &to, a, b) && !search_add(&search, &to))
                return false;
        }
        if (from.cells[4] && feed_two_inputs(machine, &from, NOT_A_LETTER, NOT_A_LETTER))
            return reject(machine->audit->fault, "a letter takes two normal words to one");
        if (!allowance_has_time(machine->audit->allowance))
            return false;
    }
    return true;
}

// Each s and x have one y such that F(s t) = x c implies F(y c) = t e.
static bool check_quotients(const Machine *machine, uint32_t e) {
    const size_t n = machine->size;
    g_autofree uint32_t *quotients = g_new0(uint32_t, n + 1);
    for (size_t s = 0; s < n; s++) {
        uint32_t(*row)[2] = machine->image + s * n;
        for (uint32_t y = 0; y < n; y++)
            if (row[y][1] == e)
                quotients[row[y][0]] = y;
        for (uint32_t t = 0; t < n; t++)
            if (!maps_to(machine, quotients[row[t][0]], row[t][1], t, e))
                return reject(machine->audit->fault, "a pair does not give back its second letter");
    }
    return true;
}

// Then erasing the first s of a word respects every rule, and undoes multiplying by s.
static bool only_swaps(const Machine *machine) {
    for (uint32_t s = 0; s < machine->size; s++)
        for (uint32_t t = 0; t < machine->size; t++)
            if (!machine_is_normal(machine, s, t) && !maps_to(machine, s, t, t, s))
                return false;
    return true;
}

static bool check(const Audit *audit, const json_t *certificate, Theorem *theorem) {
    const json_t *products = json_object_get(certificate, "products"),
                 *states = json_object_get(certificate, "states");
    const uint32_t e = audit->system->neutral;
    g_auto(Machine) machine = {0};
    if (!certificate_check(audit, json_object_get(certificate, "normalisation"), theorem) ||
        !machine_read_map(&machine, audit, false) || !check_neutral(&machine, e))
        return false;
    if (!theorem->confluent || !theorem->normalises)
        return reject(audit->fault, "the certificate under \"normalisation\" does not prove it");
    if (products)
        return theorem->fails_to_cancel = check_products(&machine, products);
    if (states)
        return theorem->cancels =
                   machine_read_states(&machine, states) && check_injective(&machine);
    if (only_swaps(&machine))
        return theorem->cancels = true;
    if (e == NOT_A_LETTER || !(theorem->identities & IDENTITY_4_3))
        return reject(audit->fault, "without \"states\" it needs class (4,3) and a neutral letter");
    return theorem->cancels = check_quotients(&machine, e);
}

const CertificateKind KIND_CANCELLATION = {"cancellation", check};
