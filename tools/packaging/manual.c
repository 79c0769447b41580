#include "tools/packaging/manual.h"

#include "strategies/strategy.h"
#include "systems/families/family.h"
#include "tools/qrw/arguments.h"
#include "tools/qrw/help.h"

// How to write a character that roff would obey, or turn into one that cannot be pasted.
static const char *escape_of(gunichar character) {
    static const char *const escapes[128] = {
        ['\\'] = "\\e",  ['-'] = "\\-",   ['\''] = "\\(aq", ['"'] = "\\(dq",
        ['`'] = "\\(ga", ['^'] = "\\(ha", ['~'] = "\\(ti",  ['\n'] = " "};
    return character < G_N_ELEMENTS(escapes) ? escapes[character] : NULL;
}

// One line: `request`, which is roff, and then `text`, which stays text.
static void append_line(GString *roff, const char *request, const char *text) {
    g_string_append_printf(roff, "%s%s", request, *text == '.' ? "\\&" : "");
    for (; *text; text = g_utf8_next_char(text)) {
        gunichar character = g_utf8_get_char(text);
        if (escape_of(character))
            g_string_append(roff, escape_of(character));
        else if (character > '~')
            g_string_append_printf(roff, "\\[u%04X]", character);
        else
            g_string_append_c(roff, *text);
    }
    g_string_append_c(roff, '\n');
}

static void append_entry(GString *roff, const char *term, const char *text) {
    append_line(roff, ".TP\n.B ", term);
    append_line(roff, "", text);
}

static void append_option(GString *roff, const QrwParameter *option) {
    g_autofree char *heading = help_option_heading(option);
    g_autofree char *text = help_option_text(option);
    append_entry(roff, heading, text);
}

static void append_examples(GString *roff, const char *examples) {
    g_string_append(roff, ".PP\nExamples:\n.RS 4\n.EX\n");
    g_auto(GStrv) lines = g_strsplit(examples, "\n", -1);
    for (char **line = lines; *line; line++)
        append_line(roff, "", *line);
    g_string_append(roff, ".EE\n.RE\n");
}

static bool is_common(const QrwParameter *option) {
    for (size_t i = 0; qrw_question(i); i++) {
        size_t k = 0;
        while (flag_at(qrw_question(i), k) && flag_at(qrw_question(i), k) != option)
            k++;
        if (!flag_at(qrw_question(i), k))
            return false;
    }
    return true;
}

static void append_options(GString *roff, const QrwQuestion *command, bool common) {
    for (size_t i = 0; flag_at(command, i); i++)
        if (is_common(flag_at(command, i)) == common)
            append_option(roff, flag_at(command, i));
}

static void write_description(GString *roff) {
    append_line(roff, "", HELP_PURPOSE);
    append_line(roff, ".PP\n", HELP_SYSTEM);
    append_line(roff, ".PP\n", HELP_WORD);
    append_examples(roff, HELP_EXAMPLES);
}

static void write_common_options(GString *roff) {
    append_options(roff, qrw_question(0), true);
}

static void append_command(GString *roff, const QrwQuestion *command) {
    g_autofree char *usage = help_usage(command);
    g_autofree char *summary = g_strdup(command->summary);
    summary[0] = g_ascii_toupper(summary[0]);
    append_line(roff, ".SS ", usage);
    append_line(roff, "", summary);
    g_autofree char *formats = qrw_question_formats(command);
    append_line(roff, ".br\nEndings for \\-o: ", formats);
    append_options(roff, command, false);
    append_examples(roff, command->examples);
}

static void write_commands(GString *roff) {
    for (size_t i = 0; qrw_question(i); i++)
        append_command(roff, qrw_question(i));
}

static void write_systems(GString *roff) {
    for (const Family *const *family = FAMILIES; *family; family++) {
        g_autofree char *pattern = g_strjoin(":", (*family)->name, (*family)->parameter, NULL);
        append_entry(roff, pattern, (*family)->summary);
    }
}

static void write_strategies(GString *roff) {
    for (const Strategy *const *strategy = STRATEGIES; *strategy; strategy++)
        append_entry(roff, (*strategy)->name, (*strategy)->summary);
}

void manual_fill(GString *page) {
    static const struct {
        const char *line;
        void (*write)(GString *roff);
    } parts[] = {{"{DESCRIPTION}\n", write_description},
                 {"{COMMON_OPTIONS}\n", write_common_options},
                 {"{COMMANDS}\n", write_commands},
                 {"{SYSTEMS}\n", write_systems},
                 {"{STRATEGIES}\n", write_strategies}};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        g_autoptr(GString) roff = g_string_new(NULL);
        parts[i].write(roff);
        g_string_replace(page, parts[i].line, roff->str, 1);
    }
}
