// Numbers inside names, as in s12 or I2(7).
#ifndef QRW_SYSTEMS_TEXT_NUMERAL_H
#define QRW_SYSTEMS_TEXT_NUMERAL_H

#include <stdbool.h>

// Reads `prefix` and then a number from `least` to `most` out of a name, and moves on.
bool numeral_scan(const char **name, const char *prefix, unsigned least, unsigned most,
                  unsigned *number);

#endif
