// Results as JSON. Setters and printers take over the values that they are given.
#ifndef QRW_TOOLS_QRW_OUTPUT_JSON_H
#define QRW_TOOLS_QRW_OUTPUT_JSON_H

#include "engine/base/budget.h"
#include "engine/base/truth.h"
#include "engine/core/witness.h"

#include <jansson.h>
#include <stdio.h>

// Any bytes, as valid UTF-8; null for NULL.
json_t *json_of_text(const char *text);

// An array of strings; null for NULL.
json_t *json_of_texts(const GPtrArray *texts);

// null past 2^53, where readers would round it.
json_t *json_of_count(uint64_t count);

// A decimal string, as every seed is.
json_t *json_of_seed(uint64_t seed);

// null unless it is finite.
json_t *json_of_real(double value);

json_t *json_of_truth(Truth truth);
json_t *json_of_word(const Alphabet *alphabet, Span word);
json_t *json_of_bounds(size_t p, ClassIdentity identity);

// null for NULL.
json_t *json_of_witness(const System *system, const Witness *witness);

// The letters, the neutral letter and the rules of a listed system.
json_t *json_of_system(const System *system);

// Prints that with its `notes`, which may be NULL, without holding all rules at once.
void json_print_system(FILE *out, const System *system, const GPtrArray *notes);

// An object that names the system, for a command to add its answer to.
json_t *json_result_new(const System *system);

void json_set(json_t *object, const char *key, json_t *value);

// Sets "partial", and "limit" to what was reached. Returns `object`.
json_t *json_set_stop(json_t *object, Stop stop);

// Prints a value and a line end.
void json_print(FILE *out, json_t *value);

// An object printed piece by piece: its first members, then the key of one that the caller
// prints, then the last members. Neither object may be empty.
void json_print_head(FILE *out, json_t *members, const char *key);
void json_print_tail(FILE *out, json_t *members);

// The same where the member in the middle is an array, whose items come one by one.
void json_print_list_head(FILE *out, json_t *members, const char *key);
void json_print_item(FILE *out, size_t index, json_t *item);
void json_print_list_tail(FILE *out, json_t *members);

// As json_print_item, and seen by the reader at once.
void json_print_row(FILE *out, size_t index, json_t *row);

#endif
