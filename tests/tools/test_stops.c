// How long commands end early: by the clock, an interrupt, memory, a closed pipe or a full disk.
#include "tests/tools/program_test.h"

#define EXPLORE "explore lex:8 'a8^5 a7^5 a6^5 a5^5 a4^5 a3^5 a2^5 a1^5'"

// Each would run for minutes at least.
static const char *const LONG_COMMANDS[] = {
    "check unproved.qrw -p 30",
    "run ladder:60 x59^60",
    "run lex:8 '(a8 a1)^2000000' --strategy delta",
    "run ladder:60 x59^60 --strategy adversarial",
    "run lex:2 '(a2 a1)^2000000' --strategy adversarial",
    "normalize lex:8 'a8^3000000 a1^3000000'",
    "equal '<a,b,c | aba=bab, bcb=cbc, ac=ca>' '(abc)^20' '(cba)^19 abb'",
    EXPLORE,
    "complete '<a,b | aba=bab>' --max-rules 100000",
    "cycles z.qrw -p 60",
    "worst artin:~A2 -p 14",
    "compare lex:8 -p 100000",
    "hunt --letters 6 --method census",
};

static int enter_with_files(void **state) {
    int status = enter_scratch(state);
    shell_write_file("z.qrw", "aa -> bc, bb -> ac, cc -> ab");
    // No proof is found for these rules, so `check` goes through the words.
    shell_write_file("unproved.qrw", "ac->cc, ba->cc, bb->ab, bc->cc, ca->ab, cb->ab, "
                                     "zx->zz, xy->zz, yy->yx, zy->zz, xz->yx, yz->yx");
    return status;
}

static void the_clock_ends_every_long_command(void **state) {
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(LONG_COMMANDS); i++) {
        // On a busy machine the time may run out while the word is still being read.
        for (unsigned milliseconds = 100;; milliseconds *= 2) {
            g_auto(Reply) reply =
                shell("qrw %s --json --time %ums", LONG_COMMANDS[i], milliseconds);
            assert_int_equal(reply.status, 3);
            if (strstr(reply.out, "\"partial\": true, \"limit\": \"time\"}\n"))
                break;
            if (!strstr(reply.err, "the time ran out before there was a result"))
                fail_msg("%s: %.300s", LONG_COMMANDS[i], reply.out);
        }
    }
}

static void an_interrupt_ends_every_long_command(void **state) {
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(LONG_COMMANDS); i++) {
        // One that comes before the work has begun leaves no result.
        for (unsigned tenths = 2;; tenths *= 2) {
            g_auto(Reply) reply =
                shell("timeout --preserve-status -s %s %u.%u qrw %s --json", i % 2 ? "INT" : "TERM",
                      tenths / 10, tenths % 10, LONG_COMMANDS[i]);
            if (!*reply.out && tenths < 100)
                continue;
            assert_int_equal(reply.status, 3);
            assert_non_null(strstr(reply.out, "\"partial\": true, \"limit\": \"interrupt\"}\n"));
            break;
        }
    }
}

static void waiting_for_input_ends_too(void **state) {
    (void)state;
    assert_fails(3, "mkfifo never && qrw check - --time 0.1 -o kept.txt <>never",
                 "the time ran out before there was a result");
    assert_prints("find . -name kept.txt -o -name '.qrw-*'", "");
    assert_fails(3, "timeout -s KILL 60 qrw termination - 0.1 <>never", "the time ran out");
}

static void memory_ends_a_search_with_what_it_has(void **state) {
    (void)state;
    const char *const commands[] = {"check unproved.qrw -p 30", "check braid:4 -p 15000", EXPLORE,
                                    "worst cycle44 -p 12 --histogram --method dense"};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        json_auto_t *result = shell_json(3, "qrw %s --memory 1M --json", commands[i]);
        assert_member(result, "limit", "'memory'");
    }
}

static void a_run_that_is_cut_short_is_not_exact(void **state) {
    (void)state;
    json_auto_t *cut =
        shell_json(3, "qrw run ladder:4 x3^4 --strategy adversarial --max-steps 3 --json");
    assert_member(cut, "exact", "false");
    // Here the adversary's best is random's run, which never ends.
    shell_write_file(
        "trap.qrw",
        "letters: l m r n t u\nlm -> nn, mr -> nn, m^10 -> t^10\nt^10 -> u^10, u^10 -> t^10");
    json_auto_t *endless =
        shell_json(3, "qrw run trap.qrw '(l m^10 r)^6' --strategy adversarial --memory 8K --json");
    assert_member(endless, "limit", "'steps'");
    assert_member(endless, "steps", "1518400");
}

static void a_class_that_was_not_found_in_time_is_partial(void **state) {
    (void)state;
    json_auto_t *result =
        shell_json(3, "qrw show braid:3 -o b3.qrw && qrw run b3.qrw 's1 s2' --time 1e-6 --json");
    assert_member(result, "outcome", "'normal'");
    assert_member(result, "bounds.applies", "null");
    assert_member(result, "limit", "'time'");
}

static void a_partial_table_or_file_says_so(void **state) {
    (void)state;
    const char *const warning = "qrw: the result is partial: the time ran out\n";
    assert_fails(3, "qrw hunt --letters 5 --method census --time 0.2 --csv", warning);
    assert_fails(3, "qrw worst artin:~A2 -p 14 --time 0.1 -o rows.json", warning);
    assert_prints("qrw cycles z.qrw -p 60 --time 0.1 --csv | cut -d, -f5; echo $?",
                  "status\npartial\n3\n");
    assert_prints("qrw cycles z.qrw -p 3 --csv | tail -n 1", "3,,,,none up to p\n");
    shell_write_file("lengths.csv", "kept");
    assert_fails(3, "qrw " EXPLORE " --memory 100K -o lengths.csv", "no table");
    assert_prints("cat lengths.csv", "kept");
}

// Each prints far more than a pipe holds, or goes on printing for minutes.
static const char *const TALKERS[] = {
    "show braid:5",
    "show braid:5 --json",
    "run ladder:60 x59^60 --trace",
    "run ladder:60 x59^60 --trace --json",
    "worst lex:2 -p 2..100000 --method search --csv",
    "compare lex:2 -p 2..100000 --samples 1 --json",
};

static void a_closed_pipe_is_quiet(void **state) {
    (void)state;
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(TALKERS); i++) {
        g_auto(Reply) reply =
            shell("%s qrw %s | head -c 10", i % 2 ? "trap '' PIPE;" : "", TALKERS[i / 2]);
        assert_int_equal(strlen(reply.out), 10);
        assert_string_equal(reply.err, "");
    }
    assert_prints("qrw hunt --letters 3 -p 4 -o best.qrw | true; qrw worst best.qrw -p 4 --csv | "
                  "tail -n 1 | cut -d, -f2",
                  "10\n");
}

static void a_full_disk_is_an_error(void **state) {
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(TALKERS); i++) {
        g_autofree char *command = g_strdup_printf("qrw %s >/dev/full", TALKERS[i]);
        assert_fails(2, command, "cannot write the output: No space left on device");
    }
    assert_fails(2, "qrw --help >/dev/full", "No space left on device");
    shell_write_file("rules.qrw", "kept");
    assert_fails(2, "ulimit -f 1; qrw show braid:4 -o rules.qrw", "File too large");
    assert_prints("cat rules.qrw; find . -name '.qrw-*'", "kept");
}

static void a_stream_named_as_a_file_is_not_replaced(void **state) {
    (void)state;
    assert_prints("echo first >log; qrw equal lex:2 a1 a1 -o /dev/stderr 2>>log; cut -c1-5 log",
                  "first\nequal\n");
}

static void a_link_is_followed_to_a_new_file(void **state) {
    (void)state;
    assert_prints("mkdir links && ln -s second links/first && ln -s ../made links/second && "
                  "qrw equal lex:2 a1 a1 -o links/first && test -L links/first && head -c 5 made",
                  "equal");
    assert_fails(2, "ln -s itself itself && qrw show lex:2 -o itself", "symbolic links");
}

#define AWAIT_DRAFT "until [ -n \"$(find . -name '.qrw-*')\" ]; do sleep 0.05; done; sleep 0.1; "

static void a_hangup_leaves_nothing_behind(void **state) {
    (void)state;
    assert_prints(
        "env --default-signal=HUP qrw cycles z.qrw -p 60 --time 60 -o hung.txt & " AWAIT_DRAFT
        "kill -HUP $!; wait $!; echo $?; find . -name hung.txt -o -name '.qrw-*'",
        "129\n");
    assert_prints("trap '' HUP; qrw cycles z.qrw -p 60 --time 60 -o hung.txt & " AWAIT_DRAFT
                  "kill -HUP $!; kill $!; wait $!; echo $?",
                  "3\n");
}

static void waiting_for_a_reader_ends_too(void **state) {
    (void)state;
    assert_fails(3, "mkfifo unread && timeout -s KILL 60 qrw show lex:2 -o unread --time 0.1",
                 "the time ran out");
    assert_fails(3, "timeout --preserve-status -k 60 -s INT 1 qrw show lex:2 -o unread",
                 "interrupted");
    assert_fails(
        3, "timeout --preserve-status -k 60 1 qrw run ladder:60 x59^60 --trace -o unread 3<>unread",
        "interrupted");
}

// The pipe is kept full, so the first interrupt cannot end the run.
static void a_second_interrupt_quits(void **state) {
    (void)state;
    assert_fails(3,
                 "mkfifo full && exec 3<>full; qrw run ladder:60 x59^60 --trace >full 3<&- & "
                 "head -c 1 <&3; sleep 0.5; kill -INT $!; sleep 0.4; kill -INT $!; sleep 0.2; "
                 "exec 3<&-; wait $!",
                 "qrw: interrupted");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_clock_ends_every_long_command),
        cmocka_unit_test(an_interrupt_ends_every_long_command),
        cmocka_unit_test(waiting_for_input_ends_too),
        cmocka_unit_test(memory_ends_a_search_with_what_it_has),
        cmocka_unit_test(a_run_that_is_cut_short_is_not_exact),
        cmocka_unit_test(a_class_that_was_not_found_in_time_is_partial),
        cmocka_unit_test(a_partial_table_or_file_says_so),
        cmocka_unit_test(a_closed_pipe_is_quiet),
        cmocka_unit_test(a_full_disk_is_an_error),
        cmocka_unit_test(a_stream_named_as_a_file_is_not_replaced),
        cmocka_unit_test(a_link_is_followed_to_a_new_file),
        cmocka_unit_test(a_hangup_leaves_nothing_behind),
        cmocka_unit_test(waiting_for_a_reader_ends_too),
        cmocka_unit_test(a_second_interrupt_quits),
    };
    return cmocka_run_group_tests(tests, enter_with_files, shell_leave);
}
