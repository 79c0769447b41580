#include "engine/base/error.h"
#include "engine/core/neutral.h"
#include "systems/text/source.h"
#include "tools/checker/checker.h"
#include "tools/qrw/arguments.h"
#include "tools/qrw/call.h"
#include "tools/qrw/output/json.h"
#include "tools/qrw/output/prose.h"
#include "tools/qrw/terminal.h"

static const char SCOPE[] = "a witness shows a lower bound, a cycle or a loop, not maximality";

typedef struct {
    size_t held, rejected;
    Stop stop;
} Tally;

// The context of a CheckerSystem.
typedef struct {
    const Call *call;
    System *system;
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
    view->map = system->memo ? map_pair : NULL;
}

static bool list_system(CheckerSystem *view) {
    Adapter *adapter = view->context;
    if (!call_list(adapter->call, adapter->system, adapter->error))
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
    if (adapter->system)
        describe_system(&view);
    return view;
}

static bool should_stop(void *budget) {
    return budget_check(budget);
}

static Source *read_result(const Call *call, GError **error) {
    if (!call_check_standard_input(call, error))
        return NULL;
    terminal_quit_on_interrupt(true);
    Source *source = source_read(call_argument(call, 1), error);
    terminal_quit_on_interrupt(false);
    return source;
}

// The system that the result speaks of: R_e if it says so.
static System *load_system(const Call *call, const json_t *result, GError **error) {
    const json_t *erased = json_object_get(result, "erase_neutral");
    if (json_is_false(erased) && call_value(call, &OPTION_ERASE_NEUTRAL)) {
        fail(error, ERROR_INPUT, "--erase-neutral was given, but the result was made without it");
        return NULL;
    }
    System *system = call_system(call, 0, error);
    if (!system || system->unerased || !json_is_true(erased))
        return system;
    system = neutral_erase(system, call->budget.memory, error);
    if (!system)
        g_prefix_error(error, "the result was made with --erase-neutral: ");
    return system;
}

// `name` is that of the input being read. A system that cannot be listed has set the error.
static Status fail_halted(const Call *call, const CheckerHalt *halt, const Source *source,
                          const char *name, GError **error) {
    if (halt->cause == CHECKER_BAD_INPUT)
        source_fail(source, source->text + halt->bytes, error, "%s", halt->text);
    else if (halt->cause == CHECKER_TOO_LARGE)
        memory_holds(call->budget.memory, halt->bytes, name, halt->text, error);
    else if (halt->cause == CHECKER_STOPPED)
        fail(error, ERROR_LIMIT, "%s: reading it was cut short (%s), and nothing is verified", name,
             stop_name(budget_check(&call->budget)));
    return STATUS_FAILED;
}

static Tally judge_all(const Call *call, Checker *checker) {
    Tally tally = {0};
    for (const CheckerFinding *finding; (finding = checker_next(checker));) {
        if (call_wants(call, "json"))
            json_print_item(call->out, tally.held + tally.rejected, json_incref(finding->members));
        else
            print_fact(call->out, finding->verified ? finding->shows : "rejected", "%s",
                       finding->sentence);
        ++*(finding->verified ? &tally.held : &tally.rejected);
    }
    if (checker_halt(checker)->cause)
        tally.stop = checker_halt(checker)->cause == CHECKER_TOO_LARGE
                         ? STOP_MEMORY
                         : budget_check(&call->budget);
    return tally;
}

static Tally report_json(const Call *call, const System *system, Checker *checker) {
    json_print_list_head(call->out, json_result_new(system), "witnesses");
    Tally tally = judge_all(call, checker);
    json_t *verified = tally.stop && !tally.rejected ? json_null() : json_boolean(!tally.rejected);
    json_t *tail = json_pack("{so ss}", "verified", verified, "scope", SCOPE);
    json_print_list_tail(call->out, json_set_stop(tail, tally.stop));
    return tally;
}

static Tally report_text(const Call *call, const System *system, Checker *checker) {
    g_autofree char *name = prose_system(system);
    size_t count = checker_count(checker);
    print_fact(call->out, "system", "%s", name);
    Tally tally = judge_all(call, checker);
    if (tally.stop)
        print_fact(call->out, "partial", "%s", prose_stop(tally.stop));
    print_fact(call->out, tally.held == count ? "verified" : "not verified",
               "%zu of %zu witness%s replayed as claimed", tally.held, count,
               count == 1 ? "" : "es");
    print_fact(call->out, "", "%s", SCOPE);
    return tally;
}

static Status run(Call *call, GError **error) {
    g_autoptr(Source) source = read_result(call, error);
    if (!source)
        return STATUS_FAILED;
    g_autoptr(Checker) checker =
        checker_new((CheckerLimits){call->budget.memory, should_stop, &call->budget});
    if (!checker_read(checker, source->text))
        return fail_halted(call, checker_halt(checker), source, source->name, error);
    g_autoptr(System) system = load_system(call, checker_result(checker), error);
    if (!system)
        return STATUS_FAILED;
    Adapter adapters[] = {{call, system, error}, {call, system->unerased, error}};
    CheckerSystem unerased = adapt(&adapters[1], NULL),
                  given = adapt(&adapters[0], system->unerased ? &unerased : NULL);
    if (!checker_start(checker, &given))
        return fail_halted(call, checker_halt(checker), source, system->name, error);
    Tally tally = (call_wants(call, "json") ? report_json : report_text)(call, system, checker);
    return tally.rejected ? STATUS_NO : call_finish(call, tally.stop);
}

const Command COMMAND_VERIFY = {
    .name = "verify",
    .arguments = "SYSTEM RESULT.json",
    .summary = "replay every witness of a result on the plain rules",
    .endings = "txt json",
    .examples = "qrw worst braid:3 -p 2..6 --json | qrw verify braid:3 -\nqrw cycles cycle44 "
                "--json | qrw verify cycle44 - --json",
    .run = run};
