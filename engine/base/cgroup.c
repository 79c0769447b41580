#include "engine/base/cgroup.h"

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    const char *file_system;
    const char *controller; // as /proc/self/cgroup lists it; version 2 lists none
    const char *usual_mount;
    const char *limit_files[3];
} Hierarchy;

static const Hierarchy HIERARCHIES[] = {
    {"cgroup", "memory", "/sys/fs/cgroup/memory", {"memory.limit_in_bytes"}},
    {"cgroup2", "", "/sys/fs/cgroup", {"memory.max", "memory.high"}},
};

// None if the file cannot be read.
static GStrv read_lines(const char *folder, const char *name) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *text = NULL;
    return g_strsplit(g_file_get_contents(path, &text, NULL, NULL) ? text : "", "\n", -1);
}

static bool list_holds(const char *list, const char *item) {
    g_auto(GStrv) items = g_strsplit(list, ",", -1);
    return !strcmp(list, item) || g_strv_contains((const char *const *)items, item);
}

// Each line reads "number:controllers:path".
static char *own_group(char **memberships, const Hierarchy *hierarchy) {
    for (char **line = memberships; *line; line++) {
        g_auto(GStrv) fields = g_strsplit(*line, ":", 3);
        if (g_strv_length(fields) == 3 && list_holds(fields[1], hierarchy->controller))
            return g_strdup(fields[2]);
    }
    return NULL;
}

// `group` is a path below `mount`.
static size_t least_upwards(const char *root, const char *mount, const char *group,
                            const Hierarchy *hierarchy) {
    size_t least = SIZE_MAX;
    g_autofree char *path = g_strconcat(strcmp(group, "/") ? group : "", "/", NULL);
    for (char *slash; (slash = strrchr(path, '/'));) {
        *slash = '\0';
        g_autofree char *folder = g_build_filename(root, mount, path, NULL);
        for (const char *const *file = hierarchy->limit_files; *file; file++) {
            g_auto(GStrv) lines = read_lines(folder, *file);
            guint64 limit = 0; // "max" is no number, and no limit
            if (*lines && g_ascii_string_to_unsigned(*lines, 10, 1, least, &limit, NULL))
                least = (size_t)limit;
        }
    }
    return least;
}

// A line reads "id parent device top mount options... - type source options". `top` is the group
// that stands at the mount point, which in a container need not be the root.
static size_t least_in_mount(const char *root, const char *line, const char *group,
                             const Hierarchy *hierarchy) {
    const char *dash = strstr(line, " - cgroup");
    if (!dash)
        return SIZE_MAX;
    g_auto(GStrv) place = g_strsplit(line, " ", 6);
    g_auto(GStrv) kind = g_strsplit(dash + strlen(" - "), " ", 3);
    if (g_strv_length(place) < 6 || g_strv_length(kind) < 3 ||
        strcmp(kind[0], hierarchy->file_system) != 0 ||
        (*hierarchy->controller && !list_holds(kind[2], hierarchy->controller)))
        return SIZE_MAX;
    g_autofree char *top = g_strcompress(strcmp(place[3], "/") ? place[3] : "");
    g_autofree char *mount = g_strcompress(place[4]);
    size_t length = strlen(top);
    bool is_below = g_str_has_prefix(group, top) && (!group[length] || group[length] == '/');
    return is_below ? least_upwards(root, mount, group + length, hierarchy) : SIZE_MAX;
}

size_t cgroup_memory_limit(const char *root) {
    g_auto(GStrv) memberships = read_lines(root, "proc/self/cgroup");
    g_auto(GStrv) mounts = read_lines(root, "proc/self/mountinfo");
    size_t limit = SIZE_MAX;
    bool is_found = false; // memory is controlled by one hierarchy only
    for (size_t i = 0; i < G_N_ELEMENTS(HIERARCHIES) && !is_found && limit == SIZE_MAX; i++) {
        const Hierarchy *hierarchy = &HIERARCHIES[i];
        g_autofree char *own = own_group(memberships, hierarchy);
        const char *group = own ? own : "/";
        is_found = own;
        for (char **line = mounts; *line && limit == SIZE_MAX; line++)
            limit = least_in_mount(root, *line, group, hierarchy);
        if (limit == SIZE_MAX)
            limit = least_upwards(root, hierarchy->usual_mount, group, hierarchy);
    }
    return limit;
}
