#include "tools/experiments/compare/deadline_timer.h"

#include <semaphore.h>

enum {
    POLL_MICROSECONDS = 5000
};

struct DeadlineTimer {
    Budget watched;
    atomic_bool rung;
    sem_t dismissal; // ends the watch; unlike GLib's queues, it is seen by ThreadSanitizer
    GThread *thread;
};

static void *watch(void *argument) {
    DeadlineTimer *alarm = argument;
    while (!budget_check(&alarm->watched)) {
        int64_t until = g_get_real_time() + POLL_MICROSECONDS;
        struct timespec time = {until / G_USEC_PER_SEC, until % G_USEC_PER_SEC * 1000};
        if (sem_timedwait(&alarm->dismissal, &time) == 0)
            return NULL;
    }
    alarm->rung = true;
    return NULL;
}

DeadlineTimer *deadline_timer_start(Budget *budget) {
    if (!budget->deadline || budget_check(budget))
        return NULL;
    g_autoptr(DeadlineTimer) alarm = g_new0(DeadlineTimer, 1);
    alarm->watched = *budget;
    sem_init(&alarm->dismissal, 0, 0);
    alarm->thread = g_thread_try_new("qrw-alarm", watch, alarm, NULL);
    if (!alarm->thread)
        return NULL;
    budget->deadline = 0;
    budget->interrupted = &alarm->rung;
    return g_steal_pointer(&alarm);
}

void deadline_timer_free(DeadlineTimer *alarm) {
    sem_post(&alarm->dismissal);
    if (alarm->thread)
        g_thread_join(alarm->thread);
    sem_destroy(&alarm->dismissal);
    g_free(alarm);
}
