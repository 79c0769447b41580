#include "tools/library/render/pictures/graph_label.h"

#include <string.h>

enum {
    WHOLE_WIDTH = 64, // in characters; a wider word is shown through a window
    WINDOW_WIDTH = 32,
    NAME_WIDTH = 30
};

void graph_label_text(GString *out, const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (character == '\\') // Graphviz expands \N and its like in these labels too
            g_string_append(out, "\\\\");
        else if (character == '&')
            g_string_append(out, "&amp;");
        else if (character == '<' || character == '>' || character == '"' || character == ']')
            g_string_append_printf(out, "&#%u;", character);
        else if (g_unichar_iscntrl(character) || character == 0xfffe || character == 0xffff)
            g_string_append_unichar(out, 0xfffd);
        else
            g_string_append_unichar(out, character);
    }
}

void graph_label_aside(GString *out, const char *format, ...) {
    g_string_append(out, "<font color=\"#666666\" point-size=\"10\">");
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(out, format, arguments);
    va_end(arguments);
    g_string_append(out, "</font>");
}

static size_t name_width(const char *name) {
    return (size_t)g_utf8_strlen(name, -1);
}

// Where the letters from `first` on stop fitting in `room`. Adds their width to `width`.
static size_t fitting_end(const Alphabet *alphabet, Span word, size_t first, size_t room,
                          size_t *width) {
    size_t separator = strlen(alphabet_separator(alphabet)), end = first;
    for (*width = 0; end < word.length; end++) {
        size_t more =
            MIN(name_width(alphabet_name(alphabet, word.letters[end])), NAME_WIDTH) + separator;
        if (*width + more > room)
            break;
        *width += more;
    }
    return end;
}

static void append_name(GString *out, const char *name) {
    bool whole = name_width(name) <= NAME_WIDTH;
    g_autofree char *shown = whole ? g_strdup(name) : g_utf8_substring(name, 0, NAME_WIDTH - 1);
    graph_label_text(out, shown);
    g_string_append(out, whole ? "" : "…");
}

WordLabel graph_label_word(GString *out, const Alphabet *alphabet, Span word, size_t focus) {
    WordLabel label = {0};
    size_t first = 0, end = fitting_end(alphabet, word, 0, WHOLE_WIDTH, &label.width);
    label.elided = end < word.length;
    if (label.elided) {
        size_t letters = fitting_end(alphabet, word, 0, WINDOW_WIDTH, &label.width);
        first = MIN(focus - MIN(focus, (letters - 1) / 2), word.length - letters);
        end = fitting_end(alphabet, word, first, WINDOW_WIDTH, &label.width);
    }
    if (first)
        graph_label_aside(out, "(%zu) … ", first);
    // In proportional type a space is too narrow to show where a letter ends.
    const char *separator = *alphabet_separator(alphabet) ? "|" : "";
    for (size_t i = first; i < end; i++) {
        g_string_append(out, i > first ? separator : "");
        append_name(out, alphabet_name(alphabet, word.letters[i]));
    }
    if (end < word.length)
        graph_label_aside(out, " … (%zu)", word.length - end);
    g_string_append(out, word.length ? "" : "ε");
    return label;
}
