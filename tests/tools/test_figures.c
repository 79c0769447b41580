// Plots, grids and LaTeX, and that names stay text in them.
#include "tests/tools/program_test.h"

static const char AWKWARD_FILE[] = "=\"<\\`echo x`_''@a&#x<b>.qrw";
static const char AWKWARD_RULES[] = "letters: =a \" < \\ ` x_y </script> b' 'c\n"
                                    "=a \" -> < \\\n` x_y -> </script> 'c\n";

static void assert_holds(const char *command, const char *text) {
    g_auto(Reply) reply = shell("%s", command);
    assert_string_equal(reply.err, "");
    if (!strstr(reply.out, text))
        fail_msg("'%s' does not print '%s', but:\n%s", command, text, reply.out);
}

static void scripts_hold_their_data(void **state) {
    (void)state;
    assert_holds("qrw worst lex:3 -p 2,3 -o a.gp; cat a.gp", "2 1 0 solid\n3 3 0 solid\nEND");
    assert_holds("cat a.gp", "p(p−1)/2, applies");
    assert_holds("qrw worst cycle44 -p 4 -o a.gp; cat a.gp", "4 nan 0 endless");
    assert_holds("qrw worst lex:2 -p 3 --method search -o a.gp; cat a.gp", "3 2 0 hollow");
    assert_holds("qrw worst ladder:6 -p 2..9 -o a.gp; cat a.gp", "steps (log scale)");
}

static void each_ending_gives_its_kind_of_file(void **state) {
    (void)state;
    shell_need("gnuplot");
    assert_holds("qrw worst lex:3 -p 0..4 -o a.png && head -c 4 a.png", "PNG");
    assert_holds("qrw compare lex:3 -p 4,16,64 --samples 1 -o a.pdf && head -c 4 a.pdf", "%PDF");
    assert_holds("qrw compare cycle44 -p 4 -o a.svg && cat a.svg", "delta-mirror");
}

static void names_stay_text_in_plots(void **state) {
    (void)state;
    shell_need("gnuplot");
    shell_write_file(AWKWARD_FILE, AWKWARD_RULES);
    assert_holds("qrw worst =*.qrw -p 2 -o a.svg && cat a.svg", "=\"&lt;\\`echo x`_''@a&amp;");
    assert_holds("mkdir '<'; echo 'ab -> ba' > '</script>'; qrw compare '</script>' -p 2 -o a.svg "
                 "&& cat a.svg",
                 "&lt;/script>");
    shell_write_file("two\nlines", "ab -> ba");
    assert_holds("qrw worst two?lines -p 2 -o a.svg && cat a.svg", "two lines");
}

static void a_missing_or_failing_gnuplot_leaves_no_file(void **state) {
    (void)state;
    assert_fails(2, "q=$(command -v qrw); PATH=none $q worst lex:3 -p 3 -o b.png",
                 "install the package gnuplot-nox, or use the ending .gp");
    assert_fails(2, "q=$(command -v qrw); PATH=none $q compare lex:3 -p 3 -o b.svg", "gnuplot-nox");
    assert_prints("q=$(command -v qrw); PATH=none $q compare lex:3 -p 3 -o b.gp", "");
    shell_write_file("gnuplot", "#!/bin/sh\necho half; echo 'no such terminal' >&2; exit 1\n");
    assert_fails(2, "chmod +x gnuplot; PATH=$PWD:$PATH qrw worst lex:3 -p 3 -o b.pdf",
                 "gnuplot failed: no such terminal");
    assert_prints("rm gnuplot; ls b.*", "b.gp\n");
}

static void a_trace_is_a_tabular(void **state) {
    (void)state;
    assert_prints("qrw run cycle44 abcd -o t.tex && cat t.tex",
                  "\\begin{tabular}{rrl}\n\\hline\nstep & position & word \\\\\n\\hline\n"
                  "0 & 1 & $\\underline{a b} c d\\rule[-2.2ex]{0pt}{0pt}$ \\\\\n"
                  "1 & 2 & $a \\underline{b' c} d\\rule[-2.2ex]{0pt}{0pt}$ \\\\\n"
                  "2 &  & $a b'' c'' d$ \\\\\n\\hline\n\\end{tabular}\n"
                  "% cycle44: 2 steps by leftmost, outcome normal\n");
    assert_holds("qrw run braid:3 's1 s2' -o t.tex && cat t.tex", "$s_{1}s_{2} \\mid 1$");
    assert_holds("echo 'Δ a1_2 -> Δ' | qrw run - 'Δ a1_2' -o t.tex && cat t.tex",
                 "{\\Delta} \\mid a_{1,2}");
}

static void tables_say_what_their_values_are(void **state) {
    (void)state;
    assert_holds("qrw worst cycle44 -p 4 -o t.tex; cat t.tex", "4 & $\\infty$ & 6 & 11 & $");
    assert_holds("qrw worst lex:2 -p 3 --method search -o t.tex; cat t.tex", "$\\geq 2$");
    assert_holds("echo 'aaa -> a' | qrw compare - -p 7 -o t.tex; cat t.tex",
                 "7 & random & 1000/1000 & 3.00 & 0.00 & 3 & 3 & 21 & 120 & 3 \\\\");
}

static void names_stay_text_in_tables(void **state) {
    (void)state;
    shell_write_file(AWKWARD_FILE, AWKWARD_RULES);
    shell_write_file("word", "=a \" ` x_y b'");
    assert_prints("qrw run =*.qrw @word -o t.tex && grep '^2 ' t.tex",
                  "2 &  & $\\texttt{\\symbol{60}{}} \\mid \\texttt{\\symbol{92}{}} \\mid "
                  "\\texttt{\\symbol{60}{}\\symbol{47}{}script\\symbol{62}{}} \\mid "
                  "\\texttt{\\symbol{39}{}c} \\mid b'$ \\\\\n");
    assert_holds("cat t.tex",
                 "\\underline{\\texttt{\\symbol{61}{}a} \\mid \\texttt{\\symbol{34}{}}} \\mid "
                 "\\texttt{\\symbol{96}{}} \\mid \\texttt{x\\symbol{95}{}y}");
    assert_holds("echo 'σ1 é -> 中' | qrw run - 'σ1 é 中' -o t.tex; cat t.tex",
                 "{\\sigma}_{1} \\mid \\texttt{é}} \\mid \\texttt{(U+4E2D)}");
    assert_holds("echo '=a =a -> =a' | qrw compare - -p 2 --csv", ",'=a =a,1,2\n");
}

static void series_that_coincide_stand_side_by_side(void **state) {
    (void)state;
    shell_need("gnuplot");
    // Where each series puts the middle of its marks, in the coordinates of the picture.
    assert_prints(
        "qrw compare lex:3 -p 4,8 --samples 9 --strategy leftmost,rightmost,delta -o a.svg "
        "&& grep -o \"#gpPt[0-9]*' transform='translate([0-9.]*,[0-9.]*\" a.svg | "
        "cut -d'(' -f2 | sort -u | wc -l",
        "9\n"); // with those of the key
}

static void rules_and_reports_are_latex(void **state) {
    (void)state;
    assert_prints("qrw show 'ba -> ab, aa ->' -o t.tex && grep -v % t.tex",
                  "\\begin{flushleft}\n\\relpenalty=9999\nLetters:\n$b$,\\quad\n$a$.\n\nRules:\n"
                  "$b a \\to a b$,\\quad\n$a a \\to \\varepsilon$.\n\n\\end{flushleft}\n");
    assert_holds("qrw check lex:10 -o t.tex && cat t.tex",
                 " - 10t^{9} + t^{10})$\n\\newline exact");
    assert_holds("cat t.tex", "\\item[left domino] holds, so \\(\\delta_p\\) normalises\n");
    assert_fails(2, "qrw show lex:2 --format srs -o t.tex", "disagrees with the ending");
    shell_write_file(AWKWARD_FILE, AWKWARD_RULES);
    assert_holds("qrw check =*.qrw -o t.tex && cat t.tex",
                 "\\item[system] =\\texttt{\\symbol{34}{}}\\texttt{\\symbol{60}{}}"
                 "\\texttt{\\symbol{92}{}}\\texttt{\\symbol{96}{}}echo x");
    assert_holds("qrw show =*.qrw -o t.tex && cat t.tex", "$\\texttt{\\symbol{92}{}}$,");
}

static void names_stay_text_in_drawings(void **state) {
    (void)state;
    shell_write_file(AWKWARD_FILE, AWKWARD_RULES);
    shell_write_file("word", "=a \" ` x_y");
    assert_holds("qrw run =*.qrw @word --strategy delta -o g.svg && cat g.svg",
                 ">&lt;/script&gt;</text>");
    assert_holds("cat g.svg", "@a&amp;#x&lt;b&gt;.qrw: 2 steps by delta, outcome normal</title>");
    assert_holds("qrw run =*.qrw @word --strategy delta -o g.tikz && cat g.tikz",
                 "{$\\texttt{\\symbol{92}{}}$};");
}

// From left to right, the names at the height that `choose` picks from the sorted heights.
static void assert_row_is_end(const char *run, const char *choose) {
    json_auto_t *result = shell_json(0, "%s --json", run);
    g_autoptr(GString) expected = g_string_new(NULL);
    const json_t *end = json_object_get(result, "end");
    for (size_t i = 0; i < json_array_size(end); i++)
        g_string_append_printf(expected, "%s\n", json_string_value(json_array_get(end, i)));
    g_string_append_printf(expected, "%d\n",
                           (int)json_integer_value(json_object_get(result, "steps")));
    g_autofree char *command = g_strdup_printf("%s -o g.svg && sed -nE 's/^<text x=.([^\"]*). "
                                               "y=.([^\"]*)[^>]*>([^<]*).*/\\2 \\1 \\3/p' g.svg "
                                               "| LC_ALL=C sort -k1,1g -k2,2g >names && grep -e "
                                               "\"^$(%s -1 names | cut -d' ' -f1) \" names "
                                               "| cut -d' ' -f3 && grep -c '#e6e6e6' g.svg",
                                               run, choose);
    assert_prints(command, expected->str);
}

static void a_grid_ends_as_its_run_and_shades_its_steps(void **state) {
    (void)state;
    const char *const runs[] = {"braid:4 's2 s3 s2 s2 s1 s3 s1s2'", "braid:12 's2 s11 s2 s3 s2'",
                                "ladder:5 x4^5", "average:9 'x8 x5 x0 x7 x1'",
                                "plactic:3 '3 2 1 2 3 1 1'"};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(runs); i++) {
        g_autofree char *run =
            g_strdup_printf("qrw run %s --strategy delta%s", runs[i / 2], i % 2 ? "-mirror" : "");
        assert_row_is_end(run, i % 2 ? "tail" : "head");
    }
}

static void other_runs_have_no_grid(void **state) {
    (void)state;
    assert_fails(2, "qrw run lex:3 cba -o g.svg", "add --strategy delta");
    assert_fails(2, "qrw run lex:3 c^33 --strategy delta -o g.tikz", "1 to 32 letters");
    assert_fails(2, "qrw run lex:3 cba --strategy delta --max-steps 1 -o g.svg", "whole run");
    assert_fails(2, "qrw run braid:3 's1 s2' --erase-neutral --strategy delta -o g.svg",
                 "pairs to pairs");
    assert_prints("q=$(command -v qrw); PATH=none $q run lex:3 c --strategy delta -o g.svg", "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scripts_hold_their_data),
        cmocka_unit_test(each_ending_gives_its_kind_of_file),
        cmocka_unit_test(names_stay_text_in_plots),
        cmocka_unit_test(a_missing_or_failing_gnuplot_leaves_no_file),
        cmocka_unit_test(a_trace_is_a_tabular),
        cmocka_unit_test(tables_say_what_their_values_are),
        cmocka_unit_test(names_stay_text_in_tables),
        cmocka_unit_test(series_that_coincide_stand_side_by_side),
        cmocka_unit_test(rules_and_reports_are_latex),
        cmocka_unit_test(names_stay_text_in_drawings),
        cmocka_unit_test(a_grid_ends_as_its_run_and_shades_its_steps),
        cmocka_unit_test(other_runs_have_no_grid)};
    return RUN_PROGRAM_TESTS(tests);
}
