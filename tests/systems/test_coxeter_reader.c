// Coxeter matrices as people bring them.
#include "systems/coxeter/matrix.h"
#include "tests/support/testing.h"

#include <string.h>

static bool read_matrix(const char *text, CoxeterMatrix *matrix, GError **error) {
    g_autoptr(Source) source = source_decode("m", text, strlen(text), NULL);
    assert_non_null(source);
    return coxeter_matrix_read(matrix, source, error);
}

static void every_spelling_gives_the_same_matrix(void **state G_GNUC_UNUSED) {
    static const uint16_t expected[3][3] = {{1, 3, 0}, {3, 1, 5}, {0, 5, 1}};
    static const char *const texts[] = {
        "1 3 0; 3 1 5; 0 5 1",
        "1,3,inf;3,1,5;∞,5,1;\n",
        "1 3 oo;\n3 1 5;\n−1 5 1",
        "[1 3 Inf; 3 1 5; Inf 5 1]",
        "gap> m := [ [ 1, 3, infinity ], [ 3, 1,\n  5 ], [ 0, 5, 1 ] ];;",
        "[ 1  3 -1]\n[ 3  1  5]\n[-1  5  1]\n",
        "sage: CoxeterMatrix([[1,3,+Infinity],[3,1,5],[oo,5,1]]) # not [finite]",
        "{{1, 3, Infinity}, {3, 1, 5}, {Infinity, 5, 1}}",
        "\"1\",\"3\",\"inf\"\r\n,,\r\n3.0,1.0,5.0\r\n-1.0,5,1\r\n",
        "Table 1;;\n\ns1;s2;s3\n1;3;0\n3;1;\"5,0\"\n0;5;1",
        "\"A matrix, rank 3\"\n\ts1\ts2\ts3\ns1\t1\t3\t∞\ns2\t3\t1\t5\ns3\t∞\t5\t1\n",
        ",0,1,2\n0,1,3,0\n1,3,1,5\n2,0,5,1\n",
        "node,1,2,3\n1,1,3,0\n2,3,1,5\n3,0,5,1\n",
        "Table 3, rank 3\n1 3 0\n3 1 5\n0 5 1",
        "1E+00 3.000000000000000000e+00 inf\n3.0e0 1 50e-1\n-1.0e+00 5 1",
        "array([[ 1., 3., np.inf],\n [3, 1, 5], [float('inf'), 5, 1]], dtype=np.float64)",
        "((1, 3, math.inf), (3, 1, 5), (0, 5, 1))",
        "Out[7]= {{1, 3, \\[Infinity]}, {3, 1, 5}, {0, 5, 1}} // MatrixForm",
        "     [,1] [,2] [,3]\n[1,]    1    3  Inf\n[2,]    3    1    5\n[3,]  Inf    5    1",
        "3×3 Matrix{Int64}:\n 1  3  0\n 3  1  5\n 0  5  1",
        "$M = \\begin{pmatrix}1&3&\\infty\\\\3&1&5\\\\\\infty&5&1\\end{pmatrix}.$",
        "\\[\\left(\\begin{array}{ccc}\n1&3&0\\\\[2pt]\n3&1&5\\\\\n0&5&1\n\\end{array}\\right)\\]",
        "||a|b|c|\n|---|:-:|--:|---|\n| a | 1 | 3 | 0 |\n|b|3|1|5|\n|c|0|5|1|",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,3,Inf\n\"2\",3,1,5\n\"3\",Inf,5,1\n",
        "  V1 V2 V3\n1 1 3 0\n2 3 1 5\n3 0 5 1",
        "0,1,2\n1,3,0\n3,1,5\n0,5,1",
        ",1,2,3\na,1,3,0\nb,3,1,5\nc,0,5,1",
        "1,0;3,0;-1,0\n3,0;1,0;5,0\ninf;5,0;1,0",
        "\"\";\"V1\";\"V2\";\"V3\"\n\"1\";1,00E+00;3,0;0\n\"2\";3;1;5\n\"3\";0;5;1\n",
        "1,0\t3,0\t0,0\n3,0\t1,0\t5,0\n0,0\t5,0\t1,0",
        "1,3,0;\n3,1,5;\n0,5,1",
        "m <- matrix(c(1,3,Inf,3,1,5,Inf,5,1), 3)",
        "matrix(c(1,3,0,\n 3,1,5,\n 0,5,1), nrow = 3, byrow = TRUE)",
        "rbind(c(1,3,0), c(3,1,5), c(0,5,1))",
        "Matrix(Integers(), 3, 3, [1,3,0, 3,1,5, 0,5,1])",
        "⎡1 3 0⎤\n⎢3 1 5⎥\n⎣0 5 1⎦",
        "[1 3 -2]\n[3 1 5]\n[-2 5 1]",
        "[1 3 -3/2]\n[3 1 5]\n[-1.5 5 1]",
        "```csv\n'1','3','0'\n3,1,5\n0,5,1\n```\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        CoxeterMatrix matrix;
        assert_true(read_matrix(texts[i], &matrix, NULL));
        assert_int_equal(matrix.rank, 3);
        for (size_t s = 0; s < 3; s++)
            assert_memory_equal(matrix.label[s], expected[s], sizeof expected[s]);
    }
}

static void assert_error(const char *text, const char *message) {
    CoxeterMatrix matrix;
    g_autoptr(GError) error = NULL;
    assert_false(read_matrix(text, &matrix, &error));
    g_autofree char *start = g_strndup(error->message, strlen(message));
    assert_string_equal(start, message);
}

static void errors_have_a_place_and_a_cause(void **state G_GNUC_UNUSED) {
    static const char *const cases[][2] = {
        {"1 3\n4 1",
         "m:2:1: the matrix is not symmetric: entry (2, 1) is 4, but entry (1, 2) is 3"},
        {"1 3; 3", "m:1:6: the matrix is not square: it has 2 rows, but row 2 has 1 entry"},
        {"2 -1; -1 2", "m:1:1: the diagonal of a Coxeter matrix holds 1, not 2"},
        {"1 1; 1 1", "m:1:3: 1 stands only on the diagonal"},
        {"n/a,5,2\n5,1,7\n2,7,1", "m:1:1: 'n/a' is not a label"},
        {",5,2\n5,1,7\n2,7,1",
         "m:1:2: the matrix is not square: it has 3 rows, but row 1 has 2 entries"},
        {"1 x\n3 1", "m:1:3: 'x' is not a label"},
        {"1 2.5; 2.5 1", "m:1:3: '2.5' is not a label"},
        {"s1,1,3,note\ns2,3,1,note", "m:1:8: 'note' is not a label"},
        {"1 25e-1; 25e-1 1", "m:1:3: '25e-1' is not a label"},
        {"1 1e-999; 0 1", "m:1:3: '1e-999' is not a label"},
        {"1 0x3; 3 1", "m:1:3: '0x3' is not a label"},
        {"1 1e999; 0 1", "m:1:3: this label is above the limit of 1000"},
        {"2×2 Matrix:\n\\begin{bmatrix} 1 & é", "m:2:1: this bracket is never closed"},
        {"1 -0.5; -0.5 1", "m:1:3: '-0.5' is not a label"},
        {",V1,V2\n1,NA,3\n2,3,1", "m:2:3: 'NA' is not a label"},
        {"1 -1/2; -1/2 1", "m:1:3: '-1/2' is not a label"},
        {"1,0;2,5\n2,5;1,0", "m:1:5: '2,5' is not a label"},
        {"1 2 3\n2 1 3", "m:1:1: the matrix is not square"},
        {"1 2\n2 1\n3 3", "m:1:1: the matrix is not square"},
        {"1 99999999999999999999999; 3 1", "m:1:3: this label is above the limit of 1000"},
        {"", "m:1:1: there is no matrix here"},
        {"[[1,3],[3,1]", "m:1:1: this bracket is never closed"},
        {"[[1,3],[3,1]]]", "m:1:14: this bracket closes nothing"},
        {"[[[1]]]", "m:1:3: a matrix is at most two brackets deep"},
        {"1 3\n3 1\n[1]", "m:1:1: this stands outside the brackets"},
        {"[1] 3", "m:1:5: this stands outside the brackets"},
        {"1,\"3\n3,1", "m:1:3: this quote is never closed"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_error(cases[i][0], cases[i][1]);
}

static void the_rank_is_limited(void **state G_GNUC_UNUSED) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (unsigned row = 0; row <= COXETER_MOST_RANK; row++)
        g_string_append(text, "1\n");
    assert_error(text->str, "m:65:1: the rank is above the limit of 64");
    while (text->len < 100000)
        g_string_append(text, "1\n");
    assert_error(text->str, "m:16385:1: there are more entries");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_gives_the_same_matrix),
        cmocka_unit_test(errors_have_a_place_and_a_cause),
        cmocka_unit_test(the_rank_is_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
