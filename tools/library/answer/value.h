// The values of an answer are JSON trees. Words, witnesses and long lists stay packed inside them
// until they are written. Whatever is given a value takes it over.
#ifndef QRW_TOOLS_LIBRARY_ANSWER_VALUE_H
#define QRW_TOOLS_LIBRARY_ANSWER_VALUE_H

#include "engine/base/budget.h"
#include "engine/base/truth.h"
#include "engine/core/witness.h"

#include <jansson.h>

// Any bytes, as valid UTF-8; null for NULL.
json_t *json_of_text(const char *text);

// An array of strings; null for NULL.
json_t *json_of_texts(const GPtrArray *texts);

// null past 2^53, where readers would round it.
json_t *json_of_count(uint64_t count);

// A count of any size, or a seed, as a string of digits.
json_t *json_of_digits(uint64_t number);

// null unless it is finite.
json_t *json_of_real(double value);

json_t *json_of_truth(Truth truth);
json_t *json_of_bounds(size_t p, ClassIdentity identity);

// `value` if it is known, and otherwise null.
json_t *json_if(bool known, json_t *value);

void json_set(json_t *object, const char *key, json_t *value);

// Sets "partial", and "limit" to what was reached. Returns `object`.
json_t *json_set_stop(json_t *object, Stop stop);

typedef json_t *ListItem(const void *context, size_t index);

// The system or the context of a packed value must live as long as the answer.
typedef struct {
    const System *system; // NULL for a list
    Span word;            // or the start of a witness
    bool is_witness;
    const Step *steps; // of a witness; of a word, the step that it is about to take, if any
    size_t count;      // of steps, or of items
    WitnessKind kind;
    size_t entry;
    ListItem *item;
    const void *context;
} Packed;

json_t *json_of_word(const System *system, Span word);
json_t *json_of_word_before(const System *system, Span word, const Step *step);

// null for NULL.
json_t *json_of_witness(const System *system, const Witness *witness);

// An array whose items are made one at a time, when they are written.
json_t *json_of_list(size_t count, ListItem *item, const void *context);

// The letters, the neutral letter and the rules of a listed system.
json_t *json_of_system(const System *system);

// Whether `value` is packed. If so, `packed` points into it.
bool json_unpack_value(const json_t *value, Packed *packed);

// The member at a path such as "bounds.quadratic", or NULL.
json_t *json_at(const json_t *object, const char *path);

#endif
