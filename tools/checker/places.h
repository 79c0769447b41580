// A value of a result, with the way to it.
#ifndef QRW_TOOLS_CHECKER_PLACES_H
#define QRW_TOOLS_CHECKER_PLACES_H

#include "tools/checker/support.h"

typedef struct Place {
    json_t *value;              // NULL where a witness is needed and missing
    const struct Place *parent; // NULL at the top
    const char *key;            // NULL in an array, and at the top
    size_t index;
    const struct Place *result; // the object that answers `question`: this one, or one around it
    const char *question;
    bool is_old; // the result is of release 0.1.0, so its witnesses need not state a kind
} Place;

// NULL unless the place is an object with that member. `place` may be NULL, here and below.
const json_t *place_member(const Place *place, const char *key);
bool place_member_is(const Place *place, const char *key, const char *text);
bool place_has_key(const Place *place, const char *key);

// The nearest object around a place that has a member `key` of that type, or NULL.
const Place *place_within(const Place *place, const char *key, json_type type);

// The place from which `path` leads to this one, or NULL. In ".results.*", * is any index.
const Place *place_before(const Place *place, const char *path);

// "results[2].witness", to release with g_free.
char *place_path(const Place *place);

// Sets `result`, `question` and `is_old` for a place that lies in no result with a "question".
void old_result_upgrade(Place *place);

#endif
