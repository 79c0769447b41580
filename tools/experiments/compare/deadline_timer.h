// Turns a deadline into an interrupt. The adversary's search takes all the time up to a deadline,
// but a fixed amount of work without one, and a comparison needs many searches.
#ifndef QRW_TOOLS_EXPERIMENTS_COMPARE_DEADLINE_TIMER_H
#define QRW_TOOLS_EXPERIMENTS_COMPARE_DEADLINE_TIMER_H

#include "engine/base/budget.h"

#include <glib.h>

typedef struct DeadlineTimer DeadlineTimer;

// Takes the deadline off `budget`, which is from then on interrupted when it would have run out.
// The timer must outlive the use of that budget. NULL if there is no deadline, or no thread to
// watch it; then the budget is left as it is.
DeadlineTimer *deadline_timer_start(Budget *budget);

void deadline_timer_free(DeadlineTimer *timer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DeadlineTimer, deadline_timer_free)

#endif
