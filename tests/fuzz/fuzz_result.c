// The results that `verify` reads, judged against cycle44.
#include "tests/fuzz/fuzz.h"
#include "tools/checker/checker.h"

static const char *const LETTERS[] = {"a", "b", "b'", "b''", "c", "c'", "c''", "d"};
static const unsigned char RULES[][4] = {
    {0, 1, 0, 2}, {2, 5, 1, 4}, {1, 5, 3, 6}, {2, 4, 3, 6}, {4, 7, 5, 7}};

static const char *name_letter(void *context, size_t index) {
    (void)context;
    return LETTERS[index];
}

static void name_rule(void *context, size_t index, GPtrArray *left, GPtrArray *right) {
    for (size_t i = 0; i < 4; i++)
        g_ptr_array_add(i < 2 ? left : right, (void *)name_letter(context, RULES[index][i]));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    g_autoptr(Source) source = fuzz_source(bytes, size);
    if (!source)
        return 0;
    CheckerSystem system = {.letter_count = G_N_ELEMENTS(LETTERS),
                            .rule_count = G_N_ELEMENTS(RULES),
                            .letter = name_letter,
                            .rule = name_rule};
    g_autoptr(Checker) checker = checker_new((CheckerLimits){.memory = 1 << 26});
    if (!checker_read(checker, source->text) || !checker_start(checker, &system)) {
        g_assert(checker_halt(checker)->cause && checker_halt(checker)->text[0]);
        return 0;
    }
    size_t count = 0;
    for (const CheckerFinding *finding; (finding = checker_next(checker)); count++)
        g_assert(finding->members && finding->sentence && finding->verified == !!finding->shows);
    g_assert(count == checker_count(checker) || checker_halt(checker)->cause);
    return 0;
}
