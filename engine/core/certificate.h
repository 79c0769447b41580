// A certificate is a JSON object with a "kind", which the checker reads with code of its own.
// docs/reference/certificates.md defines each kind. Letters are named, and positions and rules
// count from 1.
#ifndef QRW_ENGINE_CORE_CERTIFICATE_H
#define QRW_ENGINE_CORE_CERTIFICATE_H

#include "engine/core/system.h"

#include <jansson.h>

static inline json_t *certificate_word(const System *system, Span word) {
    json_t *names = json_array();
    for (size_t i = 0; i < word.length; i++)
        json_array_append_new(names, json_string(alphabet_name(system->alphabet, word.letters[i])));
    return names;
}

// An object with a number for every letter.
static inline json_t *certificate_by_letter(const System *system, const uint32_t *numbers) {
    json_t *object = json_object();
    for (Letter letter = 0; letter < system_letter_count(system); letter++)
        json_object_set_new(object, alphabet_name(system->alphabet, letter),
                            json_integer(numbers[letter]));
    return object;
}

#endif
