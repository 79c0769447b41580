#include "tools/qrw/output/system_file.h"

#include "engine/base/memory.h"
#include "systems/formats/format.h"
#include "tools/qrw/arguments.h"
#include "tools/qrw/call.h"
#include "tools/qrw/output/json.h"

const Option OPTION_FORMAT = {"format", 0, "NAME", "qrw (default), srs, ari, xtc or maude"};

static size_t bytes_of_json(const Rules *rules) {
    const size_t bytes_a_rule = 640, bytes_a_letter = 16;
    return rules->count * bytes_a_rule + rules->sides.length * bytes_a_letter;
}

bool system_file_print(const Call *call, const System *system, const GPtrArray *notes,
                       GError **error) {
    const char *asked = call_value(call, &OPTION_FORMAT), *path = call_value(call, &OPTION_OUTPUT);
    const Format *by_ending = path ? format_of_path(path) : NULL;
    const Format *format = asked ? format_find(asked, error) : by_ending ? by_ending : FORMATS[0];
    if (!format)
        return false;
    if (asked && (call_wants(call, "json") || (by_ending && by_ending != format)))
        return fail(error, ERROR_INPUT, "--format %s disagrees with %s", asked,
                    by_ending ? "the ending of -o" : "asking for JSON");
    size_t needed = call_wants(call, "json") ? bytes_of_json(system->rules)
                                             : format_bytes_to_write(format, system);
    if (!memory_holds(call->budget.memory, needed, system->name, "the text of the rules", error))
        return false;
    if (call_wants(call, "json")) {
        json_t *result = json_of_system(system);
        if (notes)
            json_set(result, "notes", json_of_texts(notes));
        json_print(call->out, result);
        return true;
    }
    g_autoptr(GString) text = g_string_new(NULL);
    format->write(system, notes, text);
    fwrite(text->str, 1, text->len, call->out);
    return true;
}
