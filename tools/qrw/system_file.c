#include "tools/qrw/system_file.h"

#include "engine/base/error.h"
#include "systems/formats/format.h"
#include "tools/qrw/arguments.h"
#include "tools/qrw/call.h"
#include "tools/qrw/output/json.h"
#include "tools/qrw/terminal.h"

const Option OPTION_FORMAT = {"format", 0, "NAME", "qrw (default), srs, ari, xtc or maude"};

static bool print_text(const Call *call, const Format *format, const System *system,
                       const GPtrArray *notes, GError **error) {
    if (!memory_holds(call->budget.memory, format_bytes_to_write(format, system), system->name,
                      "the text of the rules", error))
        return false;
    g_autoptr(GString) text = g_string_new(NULL);
    format->write(system, notes, text);
    fwrite(text->str, 1, text->len, call->out);
    return true;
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
    // Some of the rules are no answer.
    terminal_quit_on_interrupt(true);
    bool printed = true;
    if (call_wants(call, "json"))
        json_print_system(call->out, system, notes);
    else
        printed = print_text(call, format, system, notes, error);
    terminal_quit_on_interrupt(false);
    return printed;
}
