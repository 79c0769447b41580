// A strategy of one's own beside two built-in ones, and the worst case over all of them.
//
//     cc own_strategy.c $(pkg-config --cflags --libs qrw)
#include <inttypes.h>
#include <qrw/qrw.h>
#include <stdio.h>
#include <stdlib.h>

// Takes the middle one of the redexes.
static size_t choose_middle(void *context, const QrwLetter *word, size_t length,
                            const QrwRedex *redexes, size_t count) {
    (void)context, (void)word, (void)length, (void)redexes;
    return count / 2;
}

static void quit_on(QrwError *error) {
    if (error) {
        fprintf(stderr, "%s\n", qrw_error_message(error));
        exit(EXIT_FAILURE);
    }
}

static void report(const char *name, QrwRun *run) {
    if (run)
        printf("%-10s %" PRIu64 " steps\n", name, qrw_run_steps(run));
    qrw_run_free(run);
}

int main(void) {
    QrwError *error = NULL;
    QrwSystem *system = qrw_system_load("ladder:6", NULL, &error);
    quit_on(error);
    size_t length = 0;
    QrwLetter *word = qrw_word_read(system, "x5^6", &length, &error);
    quit_on(error);

    QrwStrategy middle = {.choose = choose_middle, .memoryless = true};
    report("middle", qrw_run_custom(system, word, length, &middle, NULL, &error));
    quit_on(error);
    report("leftmost", qrw_run(system, word, length, "leftmost", NULL, &error));
    quit_on(error);
    report("rightmost", qrw_run(system, word, length, "rightmost", NULL, &error));
    quit_on(error);

    QrwWorst *worst = qrw_worst(system, length, NULL, NULL, &error);
    quit_on(error);
    printf("%-10s %" PRIu64 " steps (%s)\n", "worst", qrw_worst_steps(worst),
           qrw_worst_is_exact(worst) ? "exact" : "a lower bound");

    qrw_worst_free(worst);
    qrw_free(word);
    qrw_system_free(system);
    return EXIT_SUCCESS;
}
