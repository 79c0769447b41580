#include "strategies/compare/alarm.h"

#include <semaphore.h>

enum {
    POLL_MICROSECONDS = 5000
};

struct Alarm {
    Budget watched;
    atomic_bool rung;
    sem_t dismissal; // ends the watch; unlike GLib's queues, it is seen by ThreadSanitizer
    GThread *thread;
};

static void *watch(void *argument) {
    Alarm *alarm = argument;
    while (!budget_check(&alarm->watched)) {
        int64_t until = g_get_real_time() + POLL_MICROSECONDS;
        struct timespec time = {until / G_USEC_PER_SEC, until % G_USEC_PER_SEC * 1000};
        if (sem_timedwait(&alarm->dismissal, &time) == 0)
            return NULL;
    }
    alarm->rung = true;
    return NULL;
}

Alarm *alarm_set(Budget *budget) {
    if (!budget->deadline || budget_check(budget))
        return NULL;
    g_autoptr(Alarm) alarm = g_new0(Alarm, 1);
    alarm->watched = *budget;
    sem_init(&alarm->dismissal, 0, 0);
    alarm->thread = g_thread_try_new("qrw-alarm", watch, alarm, NULL);
    if (!alarm->thread)
        return NULL;
    budget->deadline = 0;
    budget->interrupted = &alarm->rung;
    return g_steal_pointer(&alarm);
}

void alarm_free(Alarm *alarm) {
    sem_post(&alarm->dismissal);
    if (alarm->thread)
        g_thread_join(alarm->thread);
    sem_destroy(&alarm->dismissal);
    g_free(alarm);
}
