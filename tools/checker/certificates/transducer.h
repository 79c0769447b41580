// What the kinds "transducer" and "cancellation" share: a map on pairs, a machine that multiplies
// normal words by a letter, and a search through the configurations of several such machines.
#ifndef QRW_TOOLS_CHECKER_CERTIFICATES_TRANSDUCER_H
#define QRW_TOOLS_CHECKER_CERTIFICATES_TRANSDUCER_H

#include "tools/checker/certificates/certificate.h"

enum {
    MOST_WINDOW = 32,
    MOST_OUTPUT = 4 * MOST_WINDOW // two windows, and the lead of two others
};

typedef struct {
    uint32_t length, letters[MOST_OUTPUT];
} Output;

typedef struct {
    uint32_t target;
    GArray *output; // NULL if there is no such move
} Move;

typedef struct {
    const Audit *audit;
    uint32_t size;        // of the alphabet
    uint32_t (*image)[2]; // F(s t), at s * size + t
    GPtrArray *windows;   // of each state
    uint32_t *starts;     // the first state of each T_s
    GPtrArray *outputs;   // owns those of the moves
    Move *moves;          // at state * size + letter
} Machine;

void machine_clear(Machine *machine);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Machine, machine_clear)

// Fails unless the rules change pairs into pairs, each in one way.
bool machine_read_map(Machine *machine, const Audit *audit, bool is_mirrored);

// Also checks that every T_s takes each normal word w to a normal word that s w reaches.
bool machine_read_states(Machine *machine, const json_t *states);

// Checks both conditions of the kind "transducer" where T_s is a sweep and a sweep back.
bool machine_check_sweeps(const Machine *machine);

// `s` may be NOT_A_LETTER, for the start of a word.
bool machine_is_normal(const Machine *machine, uint32_t s, uint32_t t);

// Takes the steps at the positions in an array, from its entry `first` on.
bool machine_rewrite(const Machine *machine, GArray *word, const json_t *positions, size_t first);

// Appends what comes out. NOT_A_LETTER ends the input. The input must be normal.
void machine_feed(const Machine *machine, uint32_t *state, uint32_t letter, Output *output);

// A few states and letters, and two outputs without their common start.
typedef struct {
    uint32_t cells[11];
    Output outputs[2];
} Configuration;

// Whether one output starts with the other.
bool outputs_agree(const Configuration *configuration);

typedef struct {
    Allowance *allowance;
    GHashTable *met;
    GQueue pending;
    size_t bytes;
} Search;

Search search_new(const Audit *audit);
void search_clear(Search *search);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

// The outputs must agree. Fails if the allowance halts.
bool search_add(Search *search, const Configuration *configuration);

// Gives each configuration that was added once.
bool search_next(Search *search, Configuration *configuration);

#endif
