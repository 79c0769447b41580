// A figure whose parts have their places, so that it needs no program to lay it out. It is written
// as SVG and as TikZ. Lengths are in millimetres, and y runs upwards.
#ifndef QRW_TOOLS_LIBRARY_ANSWER_DRAWING_H
#define QRW_TOOLS_LIBRARY_ANSWER_DRAWING_H

#include <glib.h>

typedef struct {
    double x, y;
} Point;

typedef enum {
    ELEMENT_LINE,
    ELEMENT_ARROW,
    ELEMENT_ARC,      // a thin quarter of an ellipse, which leaves `from` horizontally
    ELEMENT_EQUALITY, // the same curve, as a double line
    ELEMENT_SHADE,    // a grey rectangle with these opposite corners
    ELEMENT_NAME      // of a letter, centred on `from`
} ElementKind;

typedef struct {
    ElementKind kind;
    Point from, to;
    char *name;
} Element;

typedef struct {
    GArray *elements;  // later ones lie on top
    Point least, most; // the corners of a box that holds them and the origin
} Drawing;

enum {
    DRAWING_NAME_HEIGHT = 4
};

Drawing *drawing_new(void);
void drawing_free(Drawing *drawing);

// Any kind but ELEMENT_NAME.
void drawing_add(Drawing *drawing, ElementKind kind, Point from, Point to);

// The name is copied, and may hold any bytes.
void drawing_add_name(Drawing *drawing, Point centre, const char *name);

// The room to leave for a name.
double drawing_name_width(const char *name);

// The two control points of the Bézier curve of an ELEMENT_ARC or an ELEMENT_EQUALITY.
void element_controls(const Element *element, Point controls[2]);

#endif
