// A JSON value as it goes into a message.
#ifndef QRW_TOOLS_CHECKER_QUOTE_H
#define QRW_TOOLS_CHECKER_QUOTE_H

#include <jansson.h>

typedef struct {
    char text[256];
} Quote;

// Cut short if it is long, and "missing" for NULL.
Quote quote(const json_t *value);

#endif
