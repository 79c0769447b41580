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

// Fails if the option was given, though the output's format is none of `formats`: "txt json".
bool call_check_format(const Call *call, const Option *option, const char *formats, GError **error);

// The limit on the length of words that `option` gives, if it does. It is at least `start_length`.
bool call_max_length(const Call *call, const Option *option, size_t start_length,
                     uint64_t *max_length, GError **error);

// Records why the answer is partial, if it is, and returns its status.
Status call_finish(Call *call, Stop stop);

// Fails if more than one argument is to be read from standard input.
bool call_check_standard_input(const Call *call, GError **error);

// Argument `index` as a SYSTEM, with --erase-neutral applied. It may not be listed.
System *call_load_system(const Call *call, unsigned index, GError **error);

// The same before there is any result, so that an interrupt or the time limit quits at once.
System *call_system(const Call *call, unsigned index, GError **error);

// As system_list, before there is any result.
bool call_list(const Call *call, System *system, GError **error);

// The first argument as a listed system.
System *call_listed_system(const Call *call, GError **error);

// The class for an answer that only names its bound, and so leaves half of the time for the rest.
// Sets `stop` if that is too little.
ClassIdentity call_class(const Call *call, System *system, Stop *stop);

// Argument `index` as a WORD, as word_read has it; prints its warnings. Lists the system if the
// word is long enough to repay that.
bool call_word(const Call *call, unsigned index, System *system, bool as_element, Word *word,
               GError **error);

#endif
