#include "strategies/strategy.h"
#include "systems/families/family.h"
#include "tools/library/questions/question.h"

static bool ask(Request *request, Answer *answer, GError **error) {
    (void)request, (void)error;
    static const Column columns[] = {{"_pattern", CELL_TEXT, "name", "system", .width = 15},
                                     {"example", CELL_TEXT, "example", "example", .width = 12},
                                     {"summary", CELL_TEXT, "summary", .text = "what it is"}};
    answer_begin_table(answer, (Table){"systems", TABLE_COLUMNS(columns)});
    for (const Family *const *family = FAMILIES; *family; family++) {
        g_autofree char *pattern = g_strjoin(":", (*family)->name, (*family)->parameter, NULL);
        answer_add_row(answer, json_pack("{ss ss? ss ss ss}", "name", (*family)->name, "parameter",
                                         (*family)->parameter, "example", (*family)->example,
                                         "summary", (*family)->summary, "_pattern", pattern));
    }
    answer_end_table(answer);
    json_t *strategies = json_array();
    for (const Strategy *const *strategy = STRATEGIES; *strategy; strategy++)
        json_array_append_new(strategies, json_pack("{ss ss}", "name", (*strategy)->name, "summary",
                                                    (*strategy)->summary));
    answer_set(answer, "strategies", strategies);
    return true;
}

const Question QUESTION_SYSTEMS = {{"systems", "", "list the built-in systems", "qrw systems"},
                                   .endings = "txt json csv",
                                   .ask = ask};
