// Results of release 0.1.0 name no question, so it is told from their keys. This is the only guess
// that the checker makes. It is made for each object, as that release also took parts of results.
#include "tools/checker/places.h"

static const struct {
    const char *key, *question;
} SIGNS[] = {{"found", "cycles"},
             {"outcome", "run"},
             {"answer", "termination"},
             {"witnesses", "explore"},
             {"counterexamples", "check"}};

void old_result_upgrade(Place *place) {
    place->is_old = true;
    for (size_t i = 0; i < G_N_ELEMENTS(SIGNS); i++) {
        if (place_member(place, SIGNS[i].key)) {
            place->result = place;
            place->question = SIGNS[i].question;
            return;
        }
    }
    // The rows of `worst` and of `hunt` are read alike, wherever they stand.
    if (!place->parent)
        place->question = "rows of 0.1.0";
}
