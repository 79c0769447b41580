#include "tools/checker/places.h"

#include "systems/text/range.h"

const Place *place_holder(const Place *place) {
    const Place *holder = place ? place->parent : NULL;
    while (holder && !json_is_object(holder->value))
        holder = holder->parent;
    return holder;
}

const json_t *place_member(const Place *place, const char *key) {
    return place ? json_object_get(place->value, key) : NULL;
}

const Place *place_within(const Place *place, const char *key, json_type type) {
    for (place = place_holder(place); place; place = place_holder(place)) {
        const json_t *member = place_member(place, key);
        if (member && json_typeof(member) == type)
            break;
    }
    return place;
}

bool place_has_key(const Place *place, const char *key) {
    return place && !g_strcmp0(place->key, key);
}

bool place_member_is(const Place *place, const char *key, const char *text) {
    return !g_strcmp0(json_string_value(place_member(place, key)), text);
}

static bool promises_witness(const Place *place) {
    const json_t *infinite = place_member(place, "infinite");
    bool has_steps = json_number_value(place_member(place, "steps")) > 0;
    return json_is_true(infinite) || (has_steps && (infinite || place_has_key(place, "best"))) ||
           json_is_true(place_member(place, "found")) || place_member_is(place, "answer", "NO");
}

static bool is_witness(const Place *place) {
    bool of_cycles = place_member(place_holder(place), "found") &&
                     (place_has_key(place, "loop") || place_has_key(place->parent, "cycles"));
    return of_cycles || place_has_key(place, "witness") ||
           (place_member(place, "positions") && place_member(place, "start"));
}

static void add(Places *places, GPtrArray *pending, Place place) {
    if (json_is_null(place.value) ||
        !(json_is_object(place.value) || json_is_array(place.value) || is_witness(&place)))
        return;
    Place *kept = g_memdup2(&place, sizeof place);
    g_ptr_array_add(places->all, kept);
    g_ptr_array_add(pending, kept);
}

static void add_children(Places *places, GPtrArray *pending, const Place *place) {
    for (size_t i = 0; i < json_array_size(place->value); i++)
        add(places, pending, (Place){json_array_get(place->value, i), place, NULL, i});
    for (void *at = json_object_iter(place->value); at;
         at = json_object_iter_next(place->value, at))
        add(places, pending,
            (Place){json_object_iter_value(at), place, json_object_iter_key(at), 0});
    const json_t *witness = place_member(place, "witness");
    if ((!witness || json_is_null(witness)) && promises_witness(place))
        add(places, pending, (Place){NULL, place, "witness", 0});
}

Places places_find(json_t *result) {
    Places places = {g_ptr_array_new(), g_ptr_array_new_with_free_func(g_free)};
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    g_autoptr(GPtrArray) last_first = g_ptr_array_new();
    add(&places, pending, (Place){.value = result});
    while (pending->len) {
        Place *place = g_ptr_array_steal_index(pending, pending->len - 1);
        if (is_witness(place))
            g_ptr_array_add(last_first, place);
        else
            add_children(&places, pending, place);
    }
    for (unsigned i = last_first->len; i > 0; i--)
        g_ptr_array_add(places.witnesses, last_first->pdata[i - 1]);
    return places;
}

void places_clear(Places *places) {
    g_clear_pointer(&places->witnesses, g_ptr_array_unref);
    g_clear_pointer(&places->all, g_ptr_array_unref);
}

char *place_path(const Place *place) {
    GString *path = g_string_new(place->parent ? "" : "(top)");
    for (; place->parent; place = place->parent) {
        g_autofree char *key = place->key ? range_excerpt(range_of(place->key)) : NULL;
        g_autofree char *escaped = key ? g_strescape(key, NULL) : NULL;
        g_autofree char *part = key ? g_strconcat(place->parent->parent ? "." : "", escaped, NULL)
                                    : g_strdup_printf("[%zu]", place->index);
        g_string_prepend(path, part);
    }
    return g_string_free(path, FALSE);
}
