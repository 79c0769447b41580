#include "tests/support/certified.h"

#include "tests/support/testing.h"
#include "tools/checker/checker.h"
#include "tools/library/api/api.h"

json_t *certified_ask(const System *system, const char *question, ...) {
    QrwOptions *options = qrw_options_new();
    va_list arguments;
    va_start(arguments, question);
    for (const char *name; (name = va_arg(arguments, const char *));)
        assert_true(qrw_options_set(options, name, va_arg(arguments, const char *), NULL));
    va_end(arguments);
    g_autoptr(Facts) facts = facts_new((System *)system);
    QrwSystem *borrowed = g_atomic_rc_box_new0(QrwSystem);
    borrowed->facts = facts;
    QrwAnswer *answer = qrw_ask(borrowed, question, NULL, options, NULL);
    assert_non_null(answer);
    g_autofree char *text = qrw_answer_text(answer, "json", NULL);
    qrw_answer_free(answer);
    g_atomic_rc_box_release(borrowed);
    qrw_options_free(options);
    return json_loads(text, 0, NULL);
}

static const char *name_letter(void *system, size_t index) {
    return alphabet_name(((const System *)system)->alphabet, (Letter)index);
}

static void name_rule(void *system, size_t index, GPtrArray *left, GPtrArray *right) {
    const Rules *rules = ((const System *)system)->rules;
    Span sides[] = {rules_left(rules, (RuleId)index), rules_right(rules, (RuleId)index)};
    for (size_t side = 0; side < 2; side++)
        for (size_t i = 0; i < sides[side].length; i++)
            g_ptr_array_add(side ? right : left,
                            (void *)name_letter(system, sides[side].letters[i]));
}

static CheckerSystem view_of(const System *system) {
    return (CheckerSystem){.context = (void *)system,
                           .neutral = system->neutral == NO_LETTER
                                          ? NULL
                                          : name_letter((void *)system, system->neutral),
                           .letter_count = system_letter_count(system),
                           .rule_count = system->rules->count,
                           .letter = name_letter,
                           .rule = name_rule};
}

bool certified_accepts(const System *system, json_t *result) {
    CheckerSystem view = view_of(system),
                  whole = view_of(system->unerased ? system->unerased : system);
    view.unerased = system->unerased ? &whole : NULL;
    g_autoptr(Checker) checker = checker_new((CheckerLimits){.memory = test_budget(1).memory});
    if (!checker_take(checker, result) || !checker_start(checker, &view))
        return false;
    size_t held = 0;
    for (const CheckerFinding *finding; (finding = checker_next(checker)) && finding->verified;)
        held++;
    return held == checker_count(checker);
}

typedef struct {
    json_t *holder;
    const char *key; // NULL in an array
    size_t index;
    json_t *value;
} Spot;

static GArray *spots_under(json_t *root) {
    GArray *spots = g_array_new(FALSE, FALSE, sizeof(Spot));
    g_array_append_vals(spots, &(Spot){.value = root}, 1);
    for (unsigned i = 0; i < spots->len; i++) {
        json_t *holder = g_array_index(spots, Spot, i).value, *value = NULL;
        const char *key = NULL;
        for (size_t k = 0; k < json_array_size(holder); k++)
            g_array_append_vals(spots, &(Spot){holder, NULL, k, json_array_get(holder, k)}, 1);
        json_object_foreach(holder, key, value)
            g_array_append_vals(spots, &(Spot){holder, key, 0, value}, 1);
    }
    return g_array_remove_index(spots, 0);
}

json_t *certified_damage(Rng *rng, const json_t *result, const char *path) {
    json_t *copy = json_deep_copy(result);
    g_autoptr(GArray) spots = spots_under(json_at(copy, path));
    assert_true(spots->len > 0);
    Spot spot = g_array_index(spots, Spot, rng_below(rng, spots->len));
    const json_t *other = g_array_index(spots, Spot, rng_below(rng, spots->len)).value;
    const json_int_t changes[] = {-1, 1, 2, -json_integer_value(spot.value), INT32_MAX};
    json_t *changed = !rng_below(rng, 6) ? NULL
                      : json_is_integer(spot.value)
                          ? json_integer(json_integer_value(spot.value) +
                                         changes[rng_below(rng, G_N_ELEMENTS(changes))])
                          : json_deep_copy(other);
    if (spot.key && changed)
        json_object_set_new(spot.holder, spot.key, changed);
    else if (changed)
        json_array_set_new(spot.holder, spot.index, changed);
    else if (spot.key)
        json_object_del(spot.holder, spot.key);
    else
        json_array_remove(spot.holder, spot.index);
    return copy;
}
