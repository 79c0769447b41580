// Coxeter matrices, and the names of their types.
#include "systems/coxeter/matrix.h"
#include "tests/fuzz/fuzz.h"

static void check_is_coxeter(const CoxeterMatrix *matrix) {
    g_assert_true(matrix->rank >= 1 && matrix->rank <= COXETER_MOST_RANK);
    for (unsigned s = 0; s < matrix->rank; s++) {
        for (unsigned t = 0; t < matrix->rank; t++) {
            unsigned label = matrix->label[s][t];
            g_assert_true(label == matrix->label[t][s] && label <= COXETER_MOST_LABEL &&
                          (label == 1) == (s == t));
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    g_autoptr(Source) source = fuzz_source(bytes, size);
    if (!source)
        return 0;
    g_autoptr(GError) error = NULL;
    CoxeterMatrix matrix;
    bool read = coxeter_matrix_read(&matrix, source, &error);
    fuzz_check_outcome(read, error);
    if (read)
        check_is_coxeter(&matrix);
    if (coxeter_matrix_of_type(&matrix, "type", source->text, NULL))
        check_is_coxeter(&matrix);
    return 0;
}
