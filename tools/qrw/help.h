// The help, made from the table of questions. The manual page is made of the same parts.
#ifndef QRW_TOOLS_QRW_HELP_H
#define QRW_TOOLS_QRW_HELP_H

#include <qrw/qrw.h>

// Sentences on what the program does, and on what a SYSTEM and a WORD are.
extern const char HELP_PURPOSE[], HELP_SYSTEM[], HELP_WORD[];

// The first examples to try, one a line.
extern const char HELP_EXAMPLES[];

// "qrw run SYSTEM WORD [OPTIONS]". Release it with g_free.
char *help_usage(const QrwQuestion *question);

// "-o, --output FILE". Release it with g_free.
char *help_option_heading(const QrwParameter *option);

// Its help, with its choices and its default. Release it with g_free.
char *help_option_text(const QrwParameter *option);

void help_print_overview(void);
void help_print_question(const QrwQuestion *question);

#endif
