// Each sweep of delta_p is a row, above the one before. In a square, F takes the left and bottom
// edges to the top and right ones. The start word runs down the left side and along the bottom, and
// the last word along the top. The mirror's grid is that of the reversed word, turned by half a
// turn, with its arrows reversed.
#include "tools/library/questions/domino_grid.h"

enum {
    ROW_HEIGHT = 13,
    LEAST_WIDTH = 15,
    ARC_RADIUS = 3,
    GAP = 1 // between a corner and an arrow, and between an arrow and its name
};

typedef struct {
    Letter top, right;
    bool is_step, is_normal;
} Square;

typedef struct {
    const System *system;
    bool mirror;
    RuleId *matches;
    Drawing *drawing;
    double width; // of a square
} Grid;

// F on a pair that is read backwards for the mirror.
static bool apply(const Grid *grid, Letter *first, Letter *second) {
    Letter *left = grid->mirror ? second : first, *right = grid->mirror ? first : second;
    if (!system_rules_at(grid->system, (Span){(Letter[]){*left, *right}, 2}, grid->matches))
        return false;
    Span image = rules_right(grid->system->rules, grid->matches[0]);
    *left = image.letters[0];
    *right = image.letters[1];
    return true;
}

static bool is_normal(const Grid *grid, Letter first, Letter second) {
    return !apply(grid, &first, &second);
}

// The squares row by row. `letters` becomes the last word.
static GArray *find_squares(const Grid *grid, Letter *letters, size_t p) {
    GArray *squares = g_array_new(FALSE, FALSE, sizeof(Square));
    for (size_t row = 1; row < p; row++) {
        for (Letter *pair = letters + p - 1 - row; pair + 1 < letters + p; pair++) {
            bool is_step = apply(grid, pair, pair + 1);
            Square square = {pair[0], pair[1], is_step, is_normal(grid, pair[0], pair[1])};
            g_array_append_val(squares, square);
        }
    }
    return squares;
}

static const char *name_of(const Grid *grid, Letter letter) {
    return alphabet_name(grid->system->alphabet, letter);
}

// The point at an offset in millimetres from the corner that has `column` squares to its left and
// `row` below it.
static Point place(const Grid *grid, size_t column, size_t row, double right, double up) {
    Point point = {(double)column * grid->width + right, (double)row * ROW_HEIGHT + up};
    return grid->mirror ? (Point){-point.x, -point.y} : point;
}

static void add_edge(const Grid *grid, Point from, Point to, Point centre, Letter letter) {
    drawing_add(grid->drawing, ELEMENT_ARROW, grid->mirror ? to : from, grid->mirror ? from : to);
    drawing_add_name(grid->drawing, centre, name_of(grid, letter));
}

// In these, `side` is 1 for a name above or on the right, and -1 for the other side.
static void add_rightward(const Grid *grid, size_t column, size_t row, Letter letter, int side) {
    add_edge(grid, place(grid, column, row, GAP, 0), place(grid, column + 1, row, -GAP, 0),
             place(grid, column, row, grid->width / 2, side * (DRAWING_NAME_HEIGHT + GAP) / 2.0),
             letter);
}

static void add_downward(const Grid *grid, size_t column, size_t row, Letter letter, int side) {
    double offset = side * (GAP + drawing_name_width(name_of(grid, letter)) / 2);
    add_edge(grid, place(grid, column, row, 0, -GAP), place(grid, column, row - 1, 0, GAP),
             place(grid, column, row, offset, -ROW_HEIGHT / 2.0), letter);
}

// A quarter circle round a corner, between the directions `right` and `up`, which are 1 or -1.
static void add_arc(const Grid *grid, size_t column, size_t row, int right, int up) {
    drawing_add(grid->drawing, ELEMENT_ARC, place(grid, column, row, 0, up * ARC_RADIUS),
                place(grid, column, row, right * ARC_RADIUS, 0));
}

static void add_row(const Grid *grid, size_t row, Letter first, const Square *squares) {
    add_downward(grid, 0, row, first, -1);
    for (size_t column = 0; column < row; column++) {
        add_rightward(grid, column, row, squares[column].top, 1);
        add_downward(grid, column + 1, row, squares[column].right, 1);
        if (squares[column].is_normal)
            add_arc(grid, column + 1, row, -1, -1);
    }
    // The last letter of the sweep is also the last of the row's word.
    add_rightward(grid, row, row, squares[row - 1].right, 1);
    drawing_add(grid->drawing, ELEMENT_EQUALITY, place(grid, row, row - 1, GAP, 0),
                place(grid, row + 1, row, 0, -GAP));
}

static void add_shades(const Grid *grid, const Square *square, size_t p) {
    for (size_t row = 1; row < p; row++)
        for (size_t column = 0; column < row; column++, square++)
            if (square->is_step)
                drawing_add(grid->drawing, ELEMENT_SHADE, place(grid, column, row - 1, 0, 0),
                            place(grid, column + 1, row, 0, 0));
}

static void make_room(Grid *grid, Letter letter) {
    grid->width = MAX(grid->width, drawing_name_width(name_of(grid, letter)) + 2 * ARC_RADIUS);
}

Drawing *domino_grid(const System *system, Span word, bool mirror) {
    g_autofree RuleId *matches = system_match_buffer(system);
    Grid grid = {system, mirror, matches, drawing_new(), LEAST_WIDTH};
    size_t p = word.length;
    g_autofree Letter *start = g_new0(Letter, p);
    for (size_t i = 0; i < p; i++) {
        start[i] = word.letters[mirror ? p - 1 - i : i];
        make_room(&grid, start[i]);
    }
    g_autofree Letter *end = g_memdup2(start, p * sizeof(Letter));
    g_autoptr(GArray) found = find_squares(&grid, end, p);
    const Square *squares = (const void *)found->data;
    for (unsigned i = 0; i < found->len; i++) {
        make_room(&grid, squares[i].top);
        make_room(&grid, squares[i].right);
    }
    add_shades(&grid, squares, p);
    add_rightward(&grid, 0, 0, start[p - 1], -1);
    for (size_t row = 1; row < p; squares += row++)
        add_row(&grid, row, start[p - 1 - row], squares);
    for (size_t column = 1; column < p; column++)
        for (int side = -1; side <= 1 && is_normal(&grid, end[column - 1], end[column]); side += 2)
            add_arc(&grid, column, p - 1, side, 1);
    return grid.drawing;
}
