#include "tools/qrw/page/page.h"

#include "engine/class/bounds.h"

void page_write(FILE *out, const Exploration *exploration, ClassIdentity identity) {
    fprintf(out, "<!doctype html><title>qrw</title><p>%zu words; bound: %s\n",
            graph_size(exploration->graph), identity ? bound_name(identity) : "none");
}
