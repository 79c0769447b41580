#include "strategies/strategy.h"
#include "systems/families/family.h"
#include "tools/qrw/call.h"
#include "tools/qrw/output/json.h"
#include "tools/qrw/output/table.h"

static char *pattern(const Family *family) {
    return g_strjoin(":", family->name, family->parameter, NULL);
}

static void print_json(FILE *out) {
    json_t *systems = json_array(), *strategies = json_array();
    for (const Family *const *family = FAMILIES; *family; family++)
        json_array_append_new(systems,
                              json_pack("{ss ss? ss ss}", "name", (*family)->name, "parameter",
                                        (*family)->parameter, "example", (*family)->example,
                                        "summary", (*family)->summary));
    for (const Strategy *const *strategy = STRATEGIES; *strategy; strategy++)
        json_array_append_new(strategies, json_pack("{ss ss}", "name", (*strategy)->name, "summary",
                                                    (*strategy)->summary));
    json_print(out, json_pack("{so so}", "systems", systems, "strategies", strategies));
}

static Status run(Call *call, GError **error) {
    (void)error;
    static const Column columns[] = {{"name", "system", 15, true},
                                     {"example", "example", 12, true},
                                     {"summary", "what it is", 0, true}};
    if (call_wants(call, "json")) {
        print_json(call->out);
        return STATUS_ANSWERED;
    }
    Table table = table_begin(call->out, call->format, columns, G_N_ELEMENTS(columns));
    for (const Family *const *family = FAMILIES; *family; family++) {
        g_autofree char *name = pattern(*family);
        table_cell(&table, "%s", name);
        table_cell(&table, "%s", (*family)->example);
        table_cell(&table, "%s", (*family)->summary);
    }
    table_end(&table);
    return STATUS_ANSWERED;
}

const Command COMMAND_SYSTEMS = {.name = "systems",
                                 .arguments = "",
                                 .summary = "list the built-in systems",
                                 .endings = "txt json csv",
                                 .examples = "qrw systems",
                                 .run = run};
