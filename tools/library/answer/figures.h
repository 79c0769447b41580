// What an answer offers to the formats that draw it, or that write a system.
#ifndef QRW_TOOLS_LIBRARY_ANSWER_FIGURES_H
#define QRW_TOOLS_LIBRARY_ANSWER_FIGURES_H

#include "engine/explore/exploration.h"
#include "engine/termination/technique.h"
#include "systems/formats/format.h"
#include "tools/library/answer/drawing.h"

// No word on a page is longer.
enum {
    PAGE_WORD_LETTERS = 2000
};

typedef enum {
    MARK_SOLID,
    MARK_HOLLOW,  // the value holds with a reservation
    MARK_ENDLESS, // there is no value; drawn along the top
    MARK_COUNT
} PlotMark;

typedef struct {
    size_t series;
    size_t p;
    PlotMark mark;
    double steps;
    double margin; // of an error bar; 0 for none
} PlotPoint;

// A proved bound on the steps.
typedef struct {
    const char *formula;        // NULL if there is none to show
    const double *coefficients; // of 1, p, p^2, ...
    unsigned degree;
} Polynomial;

// Steps against p.
typedef struct {
    const System *system; // NULL if there is no plot
    ClassIdentity identity;
    Polynomial polynomial;
    const char *subject; // follows the system's name in the title
    const char *y_label;
    const char *const *series; // their names in the key
    size_t series_count;
    const char *solid_means, *hollow_means, *endless_means; // in the key; the first may be empty
    const char *endless_tic;                                // on the axis, beside those marks
    const PlotPoint *points;                                // by rising p
    size_t point_count;
    Stop stop; // why the data is partial
} Plot;

typedef struct {
    const System *system;   // listed; NULL if there is none
    const GPtrArray *notes; // optional; they become comments
    const Format *as_text;  // if the file is the text of the answer, its format there
    size_t memory;          // that writing it may take
} RuleFile;

// All that these point to lives as long as the answer.
typedef struct {
    Plot plot;
    Polynomial polynomial;
    RuleFile file;
    const Drawing *drawing;
    const Exploration *exploration;
    const Witness *cycle; // to draw with the graph around it, or NULL for the caption alone
    const char *caption;
    // Why the answer's listed system terminates, or why it does not: a loop or a cycle.
    const Proof *proof;
    const Witness *loop;
} Figures;

#endif
