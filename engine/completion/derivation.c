#include "engine/completion/derivation.h"

enum {
    PARTS = 3
};

void derivation_free(Derivation *derivation) {
    g_free(derivation->starts.items);
    g_free(derivation->contents.items);
    g_free(derivation->conclusions.items);
    g_free(derivation);
}

Lemma derivation_lemma(const Derivation *derivation, size_t index) {
    const uint32_t *lengths = derivation->contents.items + derivation->starts.items[index],
                   *word = lengths + PARTS, *steps = word + lengths[0];
    return (Lemma){{word, lengths[0]}, {{steps, lengths[1]}, {steps + lengths[1], lengths[2]}}};
}

bool derivation_add(Derivation *derivation, Lemma lemma, uint32_t *equation,
                    BoundedAlloc *allocator) {
    Numbers *contents = &derivation->contents;
    const Span parts[PARTS] = {lemma.word, lemma.steps[0], lemma.steps[1]};
    size_t size = PARTS + parts[0].length + parts[1].length + parts[2].length;
    *equation = (uint32_t)(derivation->relation_count + derivation->starts.count);
    if (contents->count + size > UINT32_MAX || !numbers_reserve(contents, size, allocator) ||
        !numbers_push(&derivation->starts, (uint32_t)contents->count, allocator))
        return false;
    for (size_t part = 0; part < PARTS; part++)
        contents->items[contents->count++] = (uint32_t)parts[part].length;
    for (size_t part = 0; part < PARTS; part++)
        for (size_t i = 0; i < parts[part].length; i++)
            contents->items[contents->count++] = parts[part].letters[i];
    return true;
}

// The steps of both sides, which lie together at the end of the lemma.
static Numbers steps_of(const Derivation *derivation, size_t index) {
    uint32_t *lengths = derivation->contents.items + derivation->starts.items[index];
    return (Numbers){.items = lengths + PARTS + lengths[0], .count = lengths[1] + lengths[2]};
}

void derivation_prune(Derivation *derivation) {
    size_t relations = derivation->relation_count, lemmas = derivation->starts.count, kept = 0;
    Numbers *rules = &derivation->conclusions;
    // First whether each equation is needed, and then its new number.
    g_autofree uint32_t *marks = g_new0(uint32_t, relations + lemmas + 1);
    for (size_t i = 0; i < rules->count; i++)
        marks[rules->items[i]] = true;
    for (size_t i = lemmas; i-- > 0;) {
        Numbers steps = steps_of(derivation, i);
        for (size_t k = 1; marks[relations + i] && k < steps.count; k += 2)
            marks[steps.items[k]] = true;
    }
    for (uint32_t i = 0; i < relations; i++)
        marks[i] = i;
    for (size_t i = 0; i < lemmas; i++) {
        if (!marks[relations + i])
            continue;
        Numbers steps = steps_of(derivation, i);
        for (size_t k = 1; k < steps.count; k += 2)
            steps.items[k] = marks[steps.items[k]];
        marks[relations + i] = (uint32_t)(relations + kept);
        derivation->starts.items[kept++] = derivation->starts.items[i];
    }
    derivation->starts.count = kept;
    for (size_t i = 0; i < rules->count; i++)
        rules->items[i] = marks[rules->items[i]];
}
