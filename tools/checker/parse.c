// Reads the JSON of a result, within the limits.
#include "tools/checker/support.h"

#include <math.h>
#include <string.h>

// What Jansson and the places take beside the text, with the allocator's overhead.
enum {
    VALUE_BYTES = 48,
    STRING_BYTES = 64,
    MEMBER_BYTES = 48,
    ARRAY_BYTES = 240,
    OBJECT_BYTES = 352
};

enum {
    DEEPEST_BRACKETS = 1000,
    SHORTEST_HUGE_INTEGER = 19 // digits
};

// Where the string that starts at `at` has its closing quote, or else the text its last byte.
static const char *end_of_string(const char *at) {
    for (at++; *at && *at != '"'; at++)
        at += *at == '\\' && at[1];
    return *at ? at : at - 1;
}

// Sizes the result before any of it is built.
static bool survey(const char *text, size_t *bytes, Allowance *allowance) {
    size_t depth = 0;
    for (const char *at = text; *at; at++) {
        if (*at == '"') {
            const char *end = end_of_string(at);
            *bytes += STRING_BYTES + (size_t)(end - at);
            at = end;
        } else if (*at == '[' || *at == '{') {
            *bytes += *at == '[' ? ARRAY_BYTES : OBJECT_BYTES;
            if (++depth > DEEPEST_BRACKETS)
                return refuse_input(allowance, (size_t)(at - text),
                                    "brackets are nested deeper than the limit of %d",
                                    DEEPEST_BRACKETS);
        } else if (*at == ']' || *at == '}') {
            depth -= depth > 0;
        } else if (*at == ',' || *at == ':') {
            *bytes += *at == ',' ? VALUE_BYTES : MEMBER_BYTES;
        }
    }
    return true;
}

static bool overflows(const char *number, size_t length) {
    if (length < SHORTEST_HUGE_INTEGER && strspn(number, "-." G_CSET_DIGITS) >= length)
        return false;
    json_error_t problem;
    json_auto_t *value = json_loadb(number, length, JSON_DECODE_ANY, &problem);
    return !value && json_error_code(&problem) == json_error_numeric_overflow;
}

// Writes a real near the number over it, and blanks over the rest.
static void shrink_number(char *number, size_t length) {
    char *end = NULL, real[G_ASCII_DTOSTR_BUF_SIZE];
    double value = g_ascii_strtod(number, &end);
    if (end != number + length) // it is malformed, which the parser will say
        return;
    const char *text = value < 0 ? "-1e308" : "1e308";
    if (fabs(value) < 1e308)
        text = g_ascii_formatd(real, sizeof real, "%.10e", value);
    for (size_t i = 0; i < length; i++)
        number[i] = (char)(*text ? *text++ : ' ');
}

// JSON puts no bound on numbers, but Jansson does. This gives a copy of the text with a real in
// the place of each number that is too large, or NULL if there is none. No count is so large, so a
// claim that holds one is still rejected.
static char *shrink_numbers(const char *text) {
    char *copy = NULL;
    for (const char *at = text; *at; at++) {
        if (*at == '"') {
            at = end_of_string(at);
        } else if (*at == '-' || g_ascii_isdigit(*at)) {
            size_t length = strspn(at, "+-.eE" G_CSET_DIGITS);
            if (overflows(at, length)) {
                copy = copy ? copy : g_strdup(text);
                shrink_number(copy + (at - text), length);
            }
            at += length - 1;
        }
    }
    return copy;
}

typedef struct {
    const char *at, *end;
    Allowance *allowance;
} Feed;

static size_t feed_block(void *block, size_t size, void *context) {
    Feed *feed = context;
    size = allowance_has_time(feed->allowance) ? MIN(size, (size_t)(feed->end - feed->at)) : 0;
    memcpy(block, feed->at, size);
    feed->at += size;
    return size;
}

// An integer to replace `value` with, or NULL. A container is put off for later.
static json_t *visit(json_t *value, GPtrArray *pending) {
    if (json_is_array(value) || json_is_object(value))
        g_ptr_array_add(pending, value);
    double number = json_real_value(value);
    bool is_whole = json_is_real(value) && number == floor(number) && fabs(number) <= 0x1p53;
    return is_whole ? json_integer((json_int_t)number) : NULL;
}

static void make_integers(json_t *result) {
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    g_ptr_array_add(pending, result);
    while (pending->len) {
        json_t *holder = g_ptr_array_steal_index(pending, pending->len - 1), *integer = NULL;
        for (size_t i = 0; i < json_array_size(holder); i++)
            if ((integer = visit(json_array_get(holder, i), pending)))
                json_array_set_new(holder, i, integer);
        for (void *at = json_object_iter(holder); at; at = json_object_iter_next(holder, at))
            if ((integer = visit(json_object_iter_value(at), pending)))
                json_object_iter_set_new(holder, at, integer);
    }
}

json_t *parse_result(const char *text, Allowance *allowance) {
    size_t bytes = 0;
    if (!survey(text, &bytes, allowance) || !allowance_has_room(allowance, bytes, "the result"))
        return NULL;
    allowance->held += bytes;
    g_autofree char *shrunk = shrink_numbers(text);
    text = shrunk ? shrunk : text;
    Feed feed = {text, text + strlen(text), allowance};
    json_error_t problem;
    json_t *result = json_load_callback(feed_block, &feed, JSON_REJECT_DUPLICATES, &problem);
    if (result)
        make_integers(result);
    else if (!allowance->halt.cause) // the parser stands just past the fault
        refuse_input(allowance, (size_t)MAX(problem.position, 1) - 1, "this is not JSON: %s",
                     problem.text);
    return result;
}
