// An answer as one JSON object: its values, the rows of its tables, and its trace as a witness.
#include "tools/library/render/render.h"

#include <errno.h>
#include <string.h>

enum {
    SCALAR_FLAGS = JSON_ENCODE_ANY | JSON_REAL_PRECISION(15)
};

static bool needs_escape(const char *text) {
    while (*text >= ' ' && *text <= '~' && *text != '"' && *text != '\\')
        text++;
    return *text;
}

static void write_text(FILE *out, const char *text) {
    if (needs_escape(text)) {
        json_auto_t *string = json_of_text(text);
        json_dumpf(string, out, SCALAR_FLAGS);
    } else {
        fprintf(out, "\"%s\"", text);
    }
}

static void write_key(FILE *out, const char *before, const char *key) {
    fputs(before, out);
    write_text(out, key);
    fputs(": ", out);
}

static void write_word(FILE *out, const System *system, Span word) {
    fputc('[', out);
    for (size_t i = 0; i < word.length; i++) {
        fputs(i ? ", " : "", out);
        write_text(out, alphabet_name(system->alphabet, word.letters[i]));
    }
    fputc(']', out);
}

static void begin_witness(FILE *out, const System *system, Span start, WitnessKind kind) {
    fprintf(out, "{\"kind\": \"%s\", \"start\": ", witness_kind_name(kind));
    write_word(out, system, start);
    fputs(", \"positions\": [", out);
}

static void write_witness(FILE *out, const Packed *witness) {
    begin_witness(out, witness->system, witness->word, witness->kind);
    for (size_t i = 0; i < witness->count; i++)
        fprintf(out, i ? ", %u" : "%u", witness->steps[i].position + 1);
    if (witness->system->most_matches > 1) {
        fputs("], \"rules\": [", out);
        for (size_t i = 0; i < witness->count; i++)
            fprintf(out, i ? ", %u" : "%u", witness->steps[i].rule + 1);
    }
    fprintf(out, witness->entry ? "], \"entry\": %zu}" : "]}", witness->entry);
}

// NOLINTBEGIN(misc-no-recursion): a value nests only as deep as the code that built it
static void write_item(FILE *out, size_t index, json_t *item) {
    fputs(index ? ",\n  " : "\n  ", out);
    render_json_value(out, item);
}

static void write_packed(FILE *out, const Packed *packed) {
    if (packed->is_witness) {
        write_witness(out, packed);
    } else if (packed->system) {
        write_word(out, packed->system, packed->word);
    } else {
        fputc('[', out);
        for (size_t i = 0; i < packed->count && !ferror(out); i++) {
            json_auto_t *item = packed->item(packed->context, i);
            write_item(out, i, item);
        }
        fputs("\n]", out);
    }
}

static void write_members(FILE *out, json_t *object, bool is_row) {
    const char *key = NULL, *before = "";
    json_t *member = NULL;
    fputc('{', out);
    json_object_foreach(object, key, member) {
        if (is_row && *key == '_')
            continue;
        write_key(out, before, key);
        render_json_value(out, member);
        before = ", ";
    }
    fputc('}', out);
}

void render_json_value(FILE *out, json_t *value) {
    Packed packed;
    if (json_unpack_value(value, &packed)) {
        write_packed(out, &packed);
    } else if (json_is_object(value)) {
        write_members(out, value, false);
    } else if (json_is_array(value)) {
        fputc('[', out);
        for (size_t i = 0; i < json_array_size(value); i++) {
            fputs(i ? ", " : "", out);
            render_json_value(out, json_array_get(value, i));
        }
        fputc(']', out);
    } else {
        json_dumpf(value, out, SCALAR_FLAGS);
    }
}
// NOLINTEND(misc-no-recursion)

static void begin_member(Rendering *rendering, const char *key) {
    write_key(rendering->out, rendering->members++ ? ", " : "{", key);
    rendering->rows = 0;
}

// All positions come before the first rule, so the rules wait in a file.
static void write_trace_part(Rendering *rendering, const System *system, const Part *part) {
    FILE *out = rendering->out, *rules = rendering->spool;
    if (part->kind == PART_TRACE) {
        begin_member(rendering, "witness");
        begin_witness(out, system, part->word, WITNESS_FINITE);
        if (system->most_matches > 1 && !(rendering->spool = tmpfile()))
            rendering->failure = errno;
    } else if (part->kind == PART_STEP) {
        const char *format = rendering->rows++ ? ", %u" : "%u";
        fprintf(out, format, part->step.position + 1);
        if (rules && fprintf(rules, format, part->step.rule + 1) < 0)
            rendering->failure = errno;
    } else {
        if (rules && fseek(rules, 0, SEEK_SET))
            rendering->failure = errno;
        fputs(rules ? "], \"rules\": [" : "", out);
        char block[BUFSIZ];
        for (size_t size; rules && (size = fread(block, 1, sizeof block, rules));)
            fwrite(block, 1, size, out);
        g_clear_pointer(&rendering->spool, fclose);
        fputs("]}", out);
    }
}

static void write_part(Rendering *rendering, const Answer *answer, const Part *part) {
    FILE *out = rendering->out;
    if (part->kind == PART_TABLE)
        rendering->table = part->table;
    if (part->kind >= PART_TRACE) {
        write_trace_part(rendering, answer->system, part);
    } else if (part->kind == PART_VALUE) {
        begin_member(rendering, part->name);
        render_json_value(out, part->value);
    } else if (part->kind == PART_TABLE && rendering->table.key) {
        begin_member(rendering, rendering->table.key);
        fputc('[', out);
    } else if (part->kind == PART_ROW && rendering->table.key) {
        fputs(rendering->rows++ ? ",\n  " : "\n  ", out);
        write_members(out, part->value, true);
    } else if (part->kind == PART_TABLE_END && rendering->table.key) {
        fputs("\n]", out);
    }
}

static bool finish(Rendering *rendering, const Answer *answer, GError **error) {
    (void)answer, (void)error;
    fputs("}\n", rendering->out);
    return true;
}

const Renderer RENDER_JSON = {"json", write_part, finish};
