#include "engine/solvers/sat_number.h"

SatNumber sat_number(Sat *sat, int least, int most) {
    SatNumber number = sat_constant(least);
    for (; number.most < most; number.most++) {
        const Literal more = sat_variable(sat);
        if (number.most == least)
            number.first = more;
        else
            SAT_CLAUSE(sat, -more, more - 1);
    }
    return number;
}

static bool is_neutral(SatOperation *operation, SatNumber constant, SatNumber other) {
    for (int value = other.least; value <= other.most; value++)
        if (constant.least < constant.most || operation(constant.least, value) != value ||
            operation(value, constant.least) != value)
            return false;
    return true;
}

SatNumber sat_combine(Sat *sat, SatOperation *operation, SatNumber a, SatNumber b, int most,
                      Estimate estimate) {
    if (b.most <= most && is_neutral(operation, a, b))
        return b;
    if (a.most <= most && is_neutral(operation, b, a))
        return a;
    const SatNumber result = sat_number(sat, MIN(operation(a.least, b.least), most),
                                        MIN(operation(a.most, b.most), most));
    for (int i = a.least; i <= a.most; i++)
        for (int j = b.least; j <= b.most; j++) {
            // A clause is left out where that of a neighbour implies it.
            const int value = MIN(operation(i, j), most + 1);
            if (estimate & ESTIMATE_ABOVE && (i == a.least || operation(i - 1, j) < value) &&
                (j == b.least || operation(i, j - 1) < value))
                SAT_CLAUSE(sat, -sat_at_least(a, i), -sat_at_least(b, j),
                           sat_at_least(result, value));
            if (estimate & ESTIMATE_BELOW && (i == a.most || operation(i + 1, j) > value) &&
                (j == b.most || operation(i, j + 1) > value))
                SAT_CLAUSE(sat, sat_at_least(a, i + 1), sat_at_least(b, j + 1),
                           -sat_at_least(result, value + 1));
        }
    return result;
}

SatNumber sat_maximum(Sat *sat, const SatNumber *numbers, size_t count, Estimate estimate) {
    int least = 0, most = 0;
    for (size_t i = 0; i < count; i++) {
        least = MAX(least, numbers[i].least);
        most = MAX(most, numbers[i].most);
    }
    const SatNumber result = sat_number(sat, least, most);
    g_autofree Literal *reasons = g_new(Literal, count + 1);
    for (int value = least + 1; value <= most; value++) {
        reasons[count] = -sat_at_least(result, value);
        for (size_t i = 0; i < count; i++) {
            reasons[i] = sat_at_least(numbers[i], value);
            if (estimate & ESTIMATE_ABOVE)
                SAT_CLAUSE(sat, -reasons[i], -reasons[count]);
        }
        if (estimate & ESTIMATE_BELOW)
            sat_add(sat, reasons, count + 1);
    }
    return result;
}

void sat_require_gap(Sat *sat, Literal condition, SatNumber a, SatNumber b, int gap, int from) {
    for (int value = MAX(from, b.least); value <= b.most; value++)
        SAT_CLAUSE(sat, -condition, -sat_at_least(b, value), sat_at_least(a, value + gap));
}

int sat_value(const Sat *sat, SatNumber number) {
    int value = number.least;
    while (value < number.most && sat_holds(sat, sat_at_least(number, value + 1)))
        value++;
    return value;
}
