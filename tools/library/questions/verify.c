#include "systems/text/source.h"
#include "tools/checker/checker.h"
#include "tools/library/questions/question.h"

static const char SCOPE[] = "a witness shows a lower bound, a cycle or a loop, not maximality";

// The context of a CheckerSystem.
typedef struct {
    const Request *request;
    Facts *facts;
    const System *system;
    GError **error; // of listing it
} Adapter;

static const char *name_letter(void *context, size_t index) {
    return alphabet_name(((Adapter *)context)->system->alphabet, (Letter)index);
}

static void name_rule(void *context, size_t index, GPtrArray *left, GPtrArray *right) {
    const Rules *rules = ((Adapter *)context)->system->rules;
    Span sides[] = {rules_left(rules, (RuleId)index), rules_right(rules, (RuleId)index)};
    for (size_t i = 0; i < G_N_ELEMENTS(sides); i++)
        for (size_t k = 0; k < sides[i].length; k++)
            g_ptr_array_add(i ? right : left, (void *)name_letter(context, sides[i].letters[k]));
}

static bool has_letter(void *context, const char *name) {
    const PairFunction *function = alphabet_function(((Adapter *)context)->system->alphabet);
    g_autofree void *element = g_malloc0(function->element_size);
    return pair_function_find(function, name, element);
}

static void map_pair(void *context, const char *s, const char *t, GString *u, GString *v) {
    const PairFunction *function = alphabet_function(((Adapter *)context)->system->alphabet);
    g_autofree void *left = g_malloc0(function->element_size);
    g_autofree void *right = g_malloc0(function->element_size);
    function->ops->parse(function, s, left);
    function->ops->parse(function, t, right);
    function->ops->apply(function, left, right);
    function->ops->name(function, left, u);
    function->ops->name(function, right, v);
}

static void describe_system(CheckerSystem *view) {
    const System *system = ((Adapter *)view->context)->system;
    view->neutral =
        system->neutral == NO_LETTER ? NULL : name_letter(view->context, system->neutral);
    view->letter_count = system_letter_count(system);
    view->rule_count = system->rules->count;
    const PairFunction *function = alphabet_function(system->alphabet);
    if (function && (function->known_class || function->known_confluent)) {
        view->theorem = function->known_from;
        view->theorem_identities = function->known_class;
        view->theorem_cancels = function->is_greedy || function->ops->complement;
    }
    view->map = system->memo ? map_pair : NULL;
}

static bool list_system(CheckerSystem *view) {
    Adapter *adapter = view->context;
    g_auto(Deafness) deafness = request_deafen(adapter->request);
    if (!(adapter->system =
              facts_listed(adapter->facts, &adapter->request->budget, adapter->error)))
        return false;
    describe_system(view);
    return true;
}

static CheckerSystem adapt(Adapter *adapter, CheckerSystem *unerased) {
    CheckerSystem view = {.context = adapter,
                          .unerased = unerased,
                          .letter = name_letter,
                          .rule = name_rule,
                          .has_letter = has_letter,
                          .list = list_system};
    adapter->system = facts_system(adapter->facts);
    describe_system(&view);
    return view;
}

static bool should_stop(void *budget) {
    return budget_check(budget);
}

static Source *read_result(const Request *request, GError **error) {
    g_auto(Deafness) deafness = request_deafen(request);
    return source_read(request->arguments[0], error);
}

// The system that the result speaks of: R_e if it says so.
static bool load_system(Request *request, const json_t *result, GError **error) {
    const json_t *is_erased = json_object_get(result, "erase_neutral");
    if (json_is_false(is_erased) && request_has(request, &OPTION_ERASE_NEUTRAL))
        return fail(error, ERROR_INPUT,
                    "`erase-neutral` was given, but the result was made without it");
    Facts *facts = request_load(request, error);
    if (!facts)
        return false;
    if (json_is_true(is_erased))
        facts = facts_erased(facts, &request->budget, error);
    if (facts)
        request_is_about(request, facts);
    else
        g_prefix_error(error, "the result was made with `erase-neutral`: ");
    return facts;
}

// `name` is that of the input being read. A system that cannot be listed has set the error.
static bool fail_halted(const Budget *budget, const CheckerHalt *halt, const Source *source,
                        const char *name, GError **error) {
    if (halt->cause == CHECKER_BAD_INPUT)
        source_fail(source, source->text + halt->bytes, error, "%s", halt->text);
    else if (halt->cause == CHECKER_TOO_LARGE)
        memory_holds(budget->memory, halt->bytes, name, halt->text, error);
    else if (halt->cause == CHECKER_STOPPED)
        fail(error, ERROR_LIMIT, "%s: reading it was cut short (%s), and nothing is verified", name,
             stop_name(budget_check(budget)));
    return false;
}

static void add_findings(Answer *answer, Checker *checker, const Budget *budget) {
    size_t held = 0, count = checker_count(checker);
    answer_say(answer, "system", "%s", answer_system_name(answer));
    answer_begin_table(answer, (Table){.key = "witnesses"});
    for (const CheckerFinding *finding; (finding = checker_next(checker));) {
        answer_say(answer, finding->verified ? finding->shows : "rejected", "%s",
                   finding->sentence);
        answer_add_row(answer, json_incref(finding->members));
        held += finding->verified;
        answer->is_no |= !finding->verified;
    }
    answer_end_table(answer);
    if (checker_halt(checker)->cause) {
        answer->stop =
            checker_halt(checker)->cause == CHECKER_TOO_LARGE ? STOP_MEMORY : budget_check(budget);
        answer_say(answer, "partial", "%s", prose_stop(answer->stop));
    }
    answer_set(answer, "verified",
               json_if(answer->is_no || !answer->stop, json_boolean(!answer->is_no)));
    answer_set(answer, "scope", json_string(SCOPE));
    answer_say(answer, held == count ? "verified" : "not verified",
               "%zu of %zu witnesses and certificates hold as claimed", held, count);
    answer_say(answer, "", "%s", SCOPE);
}

static bool ask(Request *request, Answer *answer, GError **error) {
    Budget *budget = &request->budget;
    g_autoptr(Source) source = read_result(request, error);
    if (!source)
        return false;
    g_autoptr(Checker) checker = checker_new((CheckerLimits){budget->memory, should_stop, budget});
    if (!checker_read(checker, source->text))
        return fail_halted(budget, checker_halt(checker), source, source->name, error);
    if (!load_system(request, checker_result(checker), error))
        return false;
    Adapter adapters[] = {{request, request->facts, .error = error},
                          {request, facts_whole(request->facts), .error = error}};
    CheckerSystem unerased = adapt(&adapters[1], NULL),
                  given = adapt(&adapters[0], answer->system->unerased ? &unerased : NULL);
    if (!checker_start(checker, &given))
        return fail_halted(budget, checker_halt(checker), source, answer->system->name, error);
    add_findings(answer, checker, budget);
    return true;
}

const Question QUESTION_VERIFY = {{"verify", "SYSTEM RESULT.json",
                                   "check the witnesses and certificates of a result",
                                   "qrw worst braid:3 -p 2..6 --json | qrw verify braid:3 -\n"
                                   "qrw cycles cycle44 --json | qrw verify cycle44 - --json"},
                                  .endings = "txt json",
                                  .ask = ask};
