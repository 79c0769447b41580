#include "engine/termination/attempts.h"

#include <pthread.h>
#include <semaphore.h>

enum {
    MICROSECONDS_BETWEEN_CHECKS = 5000
};

typedef struct {
    Task task;
    Attempts *attempts;
    pthread_t thread;
    bool has_thread, is_done; // only the calling thread touches these
    atomic_bool is_cancelled, has_returned;
} Entry;

struct Attempts {
    Budget budget;
    GPtrArray *waiting; // of Entry, by turn
    unsigned running;
    sem_t returns; // posted whenever a thread returns
};

static void make_attempt(Entry *entry, const atomic_bool *interrupted) {
    Task *task = &entry->task;
    Budget budget = budget_for_piece(&entry->attempts->budget);
    budget.memory /= entry->attempts->budget.threads;
    budget.interrupted = interrupted;
    Attempt attempt = {task->problem, task->method->size, task->work, &budget};
    task->step = task->method->technique->apply(&attempt);
    task->work_left = attempt.work;
}

static void *run_thread(void *argument) {
    Entry *entry = argument;
    make_attempt(entry, &entry->is_cancelled);
    entry->has_returned = true;
    sem_post(&entry->attempts->returns);
    return NULL;
}

static void join(Entry *entry) {
    pthread_join(entry->thread, NULL);
    entry->has_thread = false;
    entry->is_done = true;
    entry->attempts->running--;
}

static void free_entry(void *data) {
    Entry *entry = data;
    entry->is_cancelled = true;
    if (entry->has_thread)
        join(entry);
    proof_step_free(entry->task.step);
    g_free(entry);
}

Attempts *attempts_new(const Budget *budget) {
    Attempts *attempts = g_new(Attempts, 1);
    *attempts = (Attempts){*budget, .waiting = g_ptr_array_new_with_free_func(free_entry)};
    sem_init(&attempts->returns, 0, 0);
    return attempts;
}

void attempts_free(Attempts *attempts) {
    g_ptr_array_unref(attempts->waiting);
    sem_destroy(&attempts->returns);
    g_free(attempts);
}

static Entry *entry_at(const Attempts *attempts, unsigned index) {
    return attempts->waiting->pdata[index];
}

void attempts_add(Attempts *attempts, Task task) {
    Entry *entry = g_new(Entry, 1);
    *entry = (Entry){.task = task, .attempts = attempts};
    unsigned index = 0;
    while (index < attempts->waiting->len && entry_at(attempts, index)->task.turn <= task.turn)
        index++;
    g_ptr_array_insert(attempts->waiting, (int)index, entry);
}

void attempts_keep(Attempts *attempts, bool (*is_needed)(const void *owner)) {
    for (unsigned i = attempts->waiting->len; i-- > 0;)
        if (!is_needed || !is_needed(entry_at(attempts, i)->task.owner))
            g_ptr_array_remove_index(attempts->waiting, i);
}

const Task *attempts_first(const Attempts *attempts) {
    return attempts->waiting->len ? &entry_at(attempts, 0)->task : NULL;
}

static void start_threads(Attempts *attempts) {
    const unsigned threads = attempts->budget.threads;
    for (unsigned i = 0; threads > 1 && i < attempts->waiting->len && attempts->running < threads;
         i++) {
        Entry *entry = entry_at(attempts, i);
        if (entry->has_thread || entry->is_done)
            continue;
        entry->has_thread = !pthread_create(&entry->thread, NULL, run_thread, entry);
        attempts->running += entry->has_thread;
    }
}

static void wait_for_thread(Attempts *attempts) {
    int64_t until = g_get_real_time() + MICROSECONDS_BETWEEN_CHECKS;
    sem_timedwait(&attempts->returns,
                  &(struct timespec){until / G_USEC_PER_SEC, until % G_USEC_PER_SEC * 1000});
    for (unsigned i = 0; i < attempts->waiting->len; i++)
        if (entry_at(attempts, i)->has_thread && entry_at(attempts, i)->has_returned)
            join(entry_at(attempts, i));
}

bool attempts_take(Attempts *attempts, Task *done) {
    Entry *first = entry_at(attempts, 0);
    while (!first->is_done) {
        if (budget_check(&attempts->budget))
            return false;
        start_threads(attempts);
        if (attempts->running) {
            wait_for_thread(attempts);
        } else {
            make_attempt(first, attempts->budget.interrupted);
            first->is_done = true;
        }
    }
    *done = first->task;
    first->task.step = NULL;
    g_ptr_array_remove_index(attempts->waiting, 0);
    return true;
}

void attempts_pause(Attempts *attempts) {
    while (attempts->running && !budget_check(&attempts->budget))
        wait_for_thread(attempts);
}
