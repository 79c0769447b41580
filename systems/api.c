// The public interface: reading systems and words.
#include "engine/api.h"
#include "systems/formats/format.h"
#include "systems/load.h"
#include "systems/text/word_reader.h"

#include <string.h>

QrwSystem *qrw_system_load(const char *name, const QrwOptions *options, QrwError **error) {
    GError *cause = NULL;
    Budget budget = api_budget(options);
    System *system = system_load(name, &budget, &cause);
    return system ? system : api_fail(error, cause);
}

QrwSystem *qrw_system_read(const char *text, QrwError **error) {
    GError *cause = NULL;
    g_autoptr(Source) source = source_decode("system", text, strlen(text), &cause);
    System *system = source ? format_read(source, &cause) : NULL;
    return system ? system : api_fail(error, cause);
}

QrwLetter *qrw_word_read(QrwSystem *system, const char *text, size_t *length, QrwError **error) {
    GError *cause = NULL;
    g_autoptr(Source) source = source_decode("word", text, strlen(text), &cause);
    g_auto(Word) word = {0};
    if (!source || !word_read(system->alphabet, source, false, &word, &cause))
        return api_fail(error, cause);
    return api_give_word(&word, length);
}
