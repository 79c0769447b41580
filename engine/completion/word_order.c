#include "engine/completion/word_order.h"

const char *word_order_name(size_t order) {
    static const char *const names[] = {
        [WORD_ORDER_SHORTLEX] = "shortlex", [WORD_ORDER_RECURSIVE] = "recursive"};
    return order < G_N_ELEMENTS(names) ? names[order] : NULL;
}

// Of two last letters the lower is dropped, and its word is the greater if the rest should tie.
static int compare_recursively(Span a, Span b) {
    int on_tie = 0;
    while (a.length && b.length) {
        Letter s = a.letters[a.length - 1], t = b.letters[b.length - 1];
        if (s != t)
            on_tie = s < t ? 1 : -1;
        a.length -= s <= t;
        b.length -= t <= s;
    }
    return a.length ? 1 : b.length ? -1 : on_tie;
}

int word_order_compare(WordOrder order, Span a, Span b) {
    if (order == WORD_ORDER_RECURSIVE)
        return compare_recursively(a, b);
    return a.length == b.length ? span_compare(a, b) : a.length < b.length ? -1 : 1;
}
