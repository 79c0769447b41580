#include "tools/qrw/program.h"

int main(int argc, char **argv) {
    return program_run(argc, argv, qrw_options_new());
}
