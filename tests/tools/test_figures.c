// Plots and LaTeX tables, and that names stay text in them.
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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scripts_hold_their_data),
        cmocka_unit_test(each_ending_gives_its_kind_of_file),
        cmocka_unit_test(names_stay_text_in_plots),
        cmocka_unit_test(a_missing_or_failing_gnuplot_leaves_no_file),
        cmocka_unit_test(a_trace_is_a_tabular),
        cmocka_unit_test(tables_say_what_their_values_are),
        cmocka_unit_test(names_stay_text_in_tables)};
    return RUN_PROGRAM_TESTS(tests);
}
