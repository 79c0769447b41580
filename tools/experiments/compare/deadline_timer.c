#include "tools/experiments/compare/deadline_timer.h"

#include <semaphore.h>

enum {
    POLL_MICROSECONDS = 5000
};

struct DeadlineTimer {
    Budget watched;
    atomic_bool expired;
    sem_t cancel; // ends the watch; unlike GLib's queues, it is seen by ThreadSanitizer
    GThread *thread;
};

static void *watch(void *argument) {
    DeadlineTimer *timer = argument;
    while (!budget_check(&timer->watched)) {
        int64_t until = g_get_real_time() + POLL_MICROSECONDS;
        struct timespec time = {until / G_USEC_PER_SEC, until % G_USEC_PER_SEC * 1000};
        if (sem_timedwait(&timer->cancel, &time) == 0)
            return NULL;
    }
    timer->expired = true;
    return NULL;
}

DeadlineTimer *deadline_timer_start(Budget *budget) {
    if (!budget->deadline || budget_check(budget))
        return NULL;
    g_autoptr(DeadlineTimer) timer = g_new0(DeadlineTimer, 1);
    timer->watched = *budget;
    sem_init(&timer->cancel, 0, 0);
    timer->thread = g_thread_try_new("qrw-timer", watch, timer, NULL);
    if (!timer->thread)
        return NULL;
    budget->deadline = 0;
    budget->interrupted = &timer->expired;
    return g_steal_pointer(&timer);
}

void deadline_timer_free(DeadlineTimer *timer) {
    sem_post(&timer->cancel);
    if (timer->thread)
        g_thread_join(timer->thread);
    sem_destroy(&timer->cancel);
    g_free(timer);
}
