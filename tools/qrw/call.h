// What a command reads from its Call: options, the system, words and lengths.
#ifndef QRW_TOOLS_QRW_CALL_H
#define QRW_TOOLS_QRW_CALL_H

#include "tools/qrw/command.h"

const char *call_argument(const Call *call, unsigned index);

// NULL if the option was not given; empty for a switch that was.
const char *call_value(const Call *call, const Option *option);

bool call_wants(const Call *call, const char *format);

// Leaves `number` as it is if the option was not given.
bool call_number(const Call *call, const Option *option, uint64_t least, uint64_t most,
                 uint64_t *number, GError **error);

// The lengths of `6`, `2..8` or `4,8,16`, as an array of size_t that rises. It is an error if the
// option was not given.
GArray *call_lengths(const Call *call, const Option *option, GError **error);

// Argument `index` as a SYSTEM, with --erase-neutral applied. It may not be listed.
System *call_system(const Call *call, unsigned index, GError **error);

// The first argument as a listed system.
System *call_listed_system(const Call *call, GError **error);

// Argument `index` as a WORD. Lists the system if the word is long enough to repay that.
bool call_word(const Call *call, unsigned index, System *system, bool allow_inverses, Word *word,
               GError **error);

#endif
