#include "engine/class/bounds.h"
#include "tools/library/questions/growth_sentences.h"

static void say_endless(Answer *answer, const Witness *witness) {
    size_t steps = witness_length(witness);
    answer_say(answer, "growth", "infinite for every p >= %zu, proved by a %s of %zu step%s",
               witness->start.length, witness_kind_name(witness->kind), steps, plural(steps));
    answer_say(answer, "", "%s", answer_sequence(answer, answer->system, witness));
    answer_say(answer, "", "at positions %s", answer_positions(answer, answer->system, witness));
}

static void say_finite(Answer *answer, const Growth *growth) {
    const UpperBound *upper = growth->upper;
    answer_say(answer, "growth", "%s%s",
               growth_summary(answer, growth_lower_degree(growth), upper ? &upper->degree : NULL),
               growth_is_tight(growth)  ? ", proved"
               : upper || growth->lower ? "; proved, but the degree is not settled"
                                        : ": no polynomial bound and no cycle was found");
    growth_say_bounds(answer, growth);
    if (!upper && answer->identity)
        answer_say(answer, "upper bound", "%s", prose_bound(answer->identity));
    if (answer->system->memo)
        answer_say(answer, "lower bound", "not sought, as there are too many rules to list");
}

static bool ask(Request *request, Answer *answer, GError **error) {
    if (!request_facts(request, error))
        return false;
    const Growth *growth = facts_growth(request->facts, EFFORT_FULL, &request->budget);
    answer->identity = facts_class(request->facts, &request->budget, NULL);
    const System *listed =
        facts_listed(request->facts, &request->budget, answer->identity ? NULL : error);
    if ((!listed && !answer->identity) || !fault_check(growth->stop, error))
        return false;
    const System *system = answer->system = listed ? listed : answer->system;
    if (listed && system->shape.lengthens && !growth->endless && !growth->upper && !growth->stop)
        return fail(error, ERROR_INPUT,
                    "%s: some rule lengthens words, and neither a loop nor a bound by termination "
                    "techniques was found; 'qrw worst' and 'qrw termination' take such rules",
                    system->name);
    answer_set(answer, "infinite",
               json_if(growth->endless || growth->upper || answer->identity,
                       json_boolean(growth->endless)));
    answer_set(answer, "witness", json_of_witness(system, growth->endless));
    answer_set_all(answer, json_of_growth(growth));
    answer_set(answer, "class_bound", json_of_text(bound_name(answer->identity)));
    if (answer->identity)
        answer_set(answer, "certificate", class_certificate(system, answer->identity));
    answer_say(answer, "system", "%s", answer_system_name(answer));
    if (growth->endless)
        say_endless(answer, growth->endless);
    else
        say_finite(answer, growth);
    answer->stop = growth->stop;
    if (growth->stop)
        answer_say(answer, "partial", "%s", prose_stop(growth->stop));
    return true;
}

const Question QUESTION_GROWTH = {{"growth", "SYSTEM",
                                   "prove how the worst case grows with the length",
                                   "qrw growth braid:3\nqrw growth ladder:3 --json"},
                                  .endings = "txt json",
                                  .ask = ask};
