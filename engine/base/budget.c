#include "engine/base/budget.h"

#include "engine/base/cgroup.h"

#include <glib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

// The number after `key` in a kernel file, times `unit`; SIZE_MAX if there is none.
static size_t kernel_figure(const char *path, const char *key, size_t unit) {
    g_autofree char *text = NULL;
    if (!g_file_get_contents(path, &text, NULL, NULL))
        return SIZE_MAX;
    const char *found = strstr(text, key);
    uint64_t figure = found ? g_ascii_strtoull(found + strlen(key), NULL, 10) : 0;
    return figure && figure < SIZE_MAX / unit ? (size_t)figure * unit : SIZE_MAX;
}

static size_t resource_limit(int resource) {
    struct rlimit limit;
    bool limited = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    return limited ? (size_t)limit.rlim_cur : SIZE_MAX;
}

static size_t available_memory(void) {
    const size_t ceilings[] = {
        (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE),
        kernel_figure("/proc/meminfo", "MemAvailable:", 1024),
        cgroup_memory_limit("/"),
        resource_limit(RLIMIT_AS),
        resource_limit(RLIMIT_DATA),
    };
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < G_N_ELEMENTS(ceilings); i++)
        least = MIN(least, ceilings[i]);
    return least;
}

Budget budget_default(void) {
    return (Budget){.memory = available_memory() / 2, .threads = g_get_num_processors()};
}

void budget_set_seconds(Budget *budget, double seconds) {
    const double century = 3.2e9;
    budget->deadline = g_get_monotonic_time() + (int64_t)(MIN(seconds, century) * G_USEC_PER_SEC);
}

Budget budget_share_time(const Budget *budget, double share) {
    Budget part = *budget;
    int64_t now = g_get_monotonic_time();
    if (budget->deadline > now)
        part.deadline = now + (int64_t)((double)(budget->deadline - now) * share);
    return part;
}

Budget budget_for_piece(const Budget *budget) {
    return (Budget){.deadline = budget->deadline,
                    .memory = budget->memory,
                    .threads = 1,
                    .kernel = budget->kernel,
                    .interrupted = budget->interrupted};
}

Stop budget_check(const Budget *budget) {
    if (budget->interrupted && atomic_load(budget->interrupted))
        return STOP_INTERRUPT;
    return budget->deadline && g_get_monotonic_time() >= budget->deadline ? STOP_TIME : STOP_NONE;
}

void budget_report(const Budget *budget, const char *task, uint64_t done, uint64_t total) {
    if (budget->progress)
        budget->progress(budget->progress_context, task, done, total);
}

const char *stop_name(Stop stop) {
    static const char *const names[] = {
        [STOP_TIME] = "time",   [STOP_MEMORY] = "memory", [STOP_INTERRUPT] = "interrupt",
        [STOP_STEPS] = "steps", [STOP_LENGTH] = "length", [STOP_FAULT] = "fault",
    };
    return names[stop];
}

bool fault_check(Stop stop, GError **error) {
    return stop != STOP_FAULT || fail(error, ERROR_INTERNAL,
                                      "INTERNAL ERROR: the engine contradicted itself. Please "
                                      "report the command as a bug");
}
