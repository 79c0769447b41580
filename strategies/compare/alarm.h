// Turns a deadline into an interrupt. The adversary's search takes all the time up to a deadline,
// but a fixed amount of work without one, and a comparison needs many searches.
#ifndef QRW_STRATEGIES_COMPARE_ALARM_H
#define QRW_STRATEGIES_COMPARE_ALARM_H

#include "engine/base/budget.h"

#include <glib.h>

typedef struct Alarm Alarm;

// Takes the deadline off `budget`, which is from then on interrupted when it would have run out.
// The alarm must outlive the use of that budget. NULL if there is no deadline, or no thread to
// watch it; then the budget is left as it is.
Alarm *alarm_set(Budget *budget);

void alarm_free(Alarm *alarm);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Alarm, alarm_free)

#endif
