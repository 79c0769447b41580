#include "tools/checker/places.h"

#include <string.h>

const json_t *place_member(const Place *place, const char *key) {
    return place ? json_object_get(place->value, key) : NULL;
}

bool place_member_is(const Place *place, const char *key, const char *text) {
    return !g_strcmp0(json_string_value(place_member(place, key)), text);
}

bool place_has_key(const Place *place, const char *key) {
    return place && !g_strcmp0(place->key, key);
}

const Place *place_within(const Place *place, const char *key, json_type type) {
    while (place && (place = place->parent))
        if (place_member(place, key) && json_typeof(place_member(place, key)) == type)
            break;
    return place;
}

const Place *place_before(const Place *place, const char *path) {
    for (size_t end = strlen(path); place && end; place = place->parent) {
        const char *key = place->key ? place->key : "*";
        size_t length = strlen(key);
        if (place_has_key(place, "*") || end <= length || path[end - length - 1] != '.' ||
            strncmp(path + end - length, key, length))
            return NULL;
        end -= length + 1;
    }
    return place;
}

char *place_path(const Place *place) {
    GString *path = g_string_new(place->parent ? "" : "(top)");
    for (; place->parent; place = place->parent) {
        g_autofree char *key = place->key ? g_strescape(quote_text(place->key).text, NULL) : NULL;
        g_autofree char *part = key ? g_strconcat(place->parent->parent ? "." : "", key, NULL)
                                    : g_strdup_printf("[%zu]", place->index);
        g_string_prepend(path, part);
    }
    return g_string_free(path, FALSE);
}
