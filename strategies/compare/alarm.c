#include "strategies/compare/alarm.h"

enum {
    POLL_MICROSECONDS = 5000
};

struct Alarm {
    Budget watched;
    atomic_bool rung;
    GAsyncQueue *dismissal; // any item ends the watch
    GThread *thread;
};

static void *watch(void *argument) {
    Alarm *alarm = argument;
    while (!budget_check(&alarm->watched))
        if (g_async_queue_timeout_pop(alarm->dismissal, POLL_MICROSECONDS))
            return NULL;
    alarm->rung = true;
    return NULL;
}

Alarm *alarm_set(Budget *budget) {
    if (!budget->deadline || budget_check(budget))
        return NULL;
    g_autoptr(Alarm) alarm = g_new0(Alarm, 1);
    alarm->watched = *budget;
    alarm->dismissal = g_async_queue_new();
    alarm->thread = g_thread_try_new("qrw-alarm", watch, alarm, NULL);
    if (!alarm->thread)
        return NULL;
    budget->deadline = 0;
    budget->interrupted = &alarm->rung;
    return g_steal_pointer(&alarm);
}

void alarm_free(Alarm *alarm) {
    g_async_queue_push(alarm->dismissal, alarm);
    if (alarm->thread)
        g_thread_join(alarm->thread);
    g_async_queue_unref(alarm->dismissal);
    g_free(alarm);
}
