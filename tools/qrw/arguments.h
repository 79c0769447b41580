// From the command line to a question, its arguments and its options.
#ifndef QRW_TOOLS_QRW_ARGUMENTS_H
#define QRW_TOOLS_QRW_ARGUMENTS_H

#include <glib.h>
#include <qrw/qrw.h>

typedef struct {
    const QrwQuestion *question;
    GPtrArray *arguments; // ends with NULL
    const char *output;   // the path after -o, or NULL
    bool wants_help;
} Invocation;

void invocation_clear(Invocation *invocation);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Invocation, invocation_clear)

// argv[0] is the question's name. Returns NULL, or what is wrong, to release with g_free.
G_GNUC_WARN_UNUSED_RESULT char *invocation_read(Invocation *invocation, int argc, char **argv,
                                                QrwOptions *options);

// The question's parameters and then that of the help; NULL past the last.
const QrwParameter *flag_at(const QrwQuestion *question, size_t index);

// "--name", or "-p" where the name is a letter. Release it with g_free.
char *flag_spelling(const QrwParameter *parameter);

#endif
