// If T_s T_t = T_u T_v on normal words for every rule s t -> u v, then no step changes the normal
// word T_s1(... T_sp(empty word)) that s1 ... sp reaches, which is thus its only normal form.
#include "tools/checker/certificates/transducer.h"

// The cells are the states of T_s, T_t, T_u and T_v, and the last letter read.
static bool feed_both_sides(const Machine *machine, Configuration *at, uint32_t letter) {
    for (size_t side = 0; side < 2; side++) {
        uint32_t *outer = &at->cells[2 * side], *inner = outer + 1;
        Output between = {0};
        machine_feed(machine, inner, letter, &between);
        for (uint32_t i = 0; i < between.length; i++)
            machine_feed(machine, outer, between.letters[i], &at->outputs[side]);
        if (letter == NOT_A_LETTER)
            machine_feed(machine, outer, NOT_A_LETTER, &at->outputs[side]);
    }
    at->cells[4] = letter;
    return outputs_agree(at) ||
           reject(machine->audit->fault, "the two sides of a rule give different normal words");
}

static bool respects_rules(const Machine *machine) {
    const uint32_t n = machine->size, *starts = machine->starts;
    g_auto(Search) search = search_new(machine->audit);
    for (uint32_t s = 0; s < n; s++) {
        for (uint32_t t = 0; t < n; t++) {
            const uint32_t *image = machine->image[(size_t)s * n + t];
            if (!search_add(&search,
                            &(Configuration){.cells = {starts[s], starts[t], starts[image[0]],
                                                       starts[image[1]], NOT_A_LETTER}}))
                return false;
        }
    }
    for (Configuration from; search_next(&search, &from);) {
        // Equal windows leave equal lengths of output, so these sides agree for good.
        if (from.cells[0] == from.cells[2] && from.cells[1] == from.cells[3])
            continue;
        for (uint32_t letter = 0; letter < n; letter++) {
            if (!machine_is_normal(machine, from.cells[4], letter))
                continue;
            Configuration to = from;
            if (!feed_both_sides(machine, &to, letter) || !search_add(&search, &to))
                return false;
        }
        if (!feed_both_sides(machine, &from, NOT_A_LETTER))
            return false;
    }
    return true;
}

static bool check(const Audit *audit, const json_t *certificate, Theorem *theorem) {
    const json_t *from = json_object_get(certificate, "from");
    bool is_mirrored = !g_strcmp0(json_string_value(from), "right");
    if (!is_mirrored && g_strcmp0(json_string_value(from), "left") != 0)
        return reject(audit->fault, "\"from\" is %s, which is no side", quote(from).text);
    g_auto(Machine) machine = {0};
    const json_t *sweeps = json_object_get(certificate, "sweeps");
    if (!machine_read_map(&machine, audit, is_mirrored))
        return false;
    theorem->confluent = theorem->normalises =
        sweeps ? read_integer(sweeps, 2, 2, &(int64_t){0}, audit->fault) &&
                     machine_check_sweeps(&machine)
               : machine_read_states(&machine, json_object_get(certificate, "states")) &&
                     respects_rules(&machine);
    return theorem->confluent;
}

const CertificateKind KIND_TRANSDUCER = {"transducer", check};
