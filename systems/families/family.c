#include "systems/families/family.h"

#include "engine/base/registry.h"
#include "engine/base/suggest.h"

#include <string.h>

#define EACH_FAMILY(ROW)                                                                           \
    ROW(FAMILY_CYCLE44)                                                                            \
    ROW(FAMILY_LEX)                                                                                \
    ROW(FAMILY_LADDER)                                                                             \
    ROW(FAMILY_AVERAGE)                                                                            \
    ROW(FAMILY_ABELIAN)                                                                            \
    ROW(FAMILY_BRAID)                                                                              \
    ROW(FAMILY_ARTIN)                                                                              \
    ROW(FAMILY_DUAL_BRAID)                                                                         \
    ROW(FAMILY_TORUS)                                                                              \
    ROW(FAMILY_ABSORBING)                                                                          \
    ROW(FAMILY_KLEIN)                                                                              \
    ROW(FAMILY_PLACTIC)                                                                            \
    ROW(FAMILY_CHINESE)

REGISTRY(Family, FAMILIES, EACH_FAMILY)

const Family *family_find(const char *name) {
    size_t length = strcspn(name, ":");
    for (const Family *const *family = FAMILIES; *family; family++)
        if (strlen((*family)->name) == length && !strncmp((*family)->name, name, length))
            return *family;
    return NULL;
}

static void fail_unknown(const char *name, GError **error) {
    g_autofree char *typed = g_strndup(name, strcspn(name, ":"));
    Suggestion suggestion = {.typed = typed};
    for (const Family *const *family = FAMILIES; *family; family++)
        suggestion_offer(&suggestion, (*family)->name);
    g_autofree char *hint = suggestion_hint(&suggestion);
    fail(error, ERROR_INPUT, "%s: no such file or built-in system ('qrw systems' lists those)%s",
         name, hint);
}

System *family_build(const char *name, const Budget *budget, GError **error) {
    const Family *family = family_find(name);
    const char *colon = strchr(name, ':');
    if (!family)
        fail_unknown(name, error);
    else if (family->parameter && (!colon || !colon[1]))
        fail(error, ERROR_INPUT, "%s: %s:%s needs its parameter, as in %s", name, family->name,
             family->parameter, family->example);
    else if (!family->parameter && colon)
        fail(error, ERROR_INPUT, "%s: %s takes no parameter", name, family->name);
    else
        return family->build(&(FamilyRequest){name, colon ? colon + 1 : NULL, budget}, error);
    return NULL;
}
