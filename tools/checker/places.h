// Where the witnesses stand in a result, whichever command wrote it.
#ifndef QRW_TOOLS_CHECKER_PLACES_H
#define QRW_TOOLS_CHECKER_PLACES_H

#include <glib.h>
#include <jansson.h>
#include <stdbool.h>

typedef struct Place {
    json_t *value;              // NULL where a witness is promised and missing
    const struct Place *parent; // NULL at the top
    const char *key;            // NULL in an array, and at the top
    size_t index;
} Place;

typedef struct {
    GPtrArray *witnesses; // of Place, in the order of the file
    GPtrArray *all;       // owns them and their ancestors
} Places;

// A witness is an object with "positions", or whatever stands where a result keeps one.
Places places_find(json_t *result);
void places_clear(Places *places);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Places, places_clear)

// The nearest object around a place, or NULL. `place` may be NULL, here and below.
const Place *place_holder(const Place *place);

// NULL unless the place is an object with that member.
const json_t *place_member(const Place *place, const char *key);

// The nearest object around a place that has a member `key` of that type, or NULL.
const Place *place_within(const Place *place, const char *key, json_type type);

bool place_has_key(const Place *place, const char *key);
bool place_member_is(const Place *place, const char *key, const char *text);

// "results[2].witness", to release with g_free.
char *place_path(const Place *place);

#endif
