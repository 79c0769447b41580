#include "systems/text/word_reader.h"

#include "engine/base/limits.h"
#include "systems/text/speller.h"

bool word_read(Alphabet *alphabet, const Source *source, bool allow_inverses, Word *word,
               GError **error) {
    g_autoptr(Speller) speller = speller_new(alphabet, source);
    Expander expander = speller_expander(speller, LIMIT_WORD_LETTERS);
    expander.allow_inverses = allow_inverses;
    return expander_read(&expander, (Range){source->text, source->text + source->length}, word,
                         error);
}

bool word_read_argument(Alphabet *alphabet, const char *argument, bool allow_inverses, Word *word,
                        GError **error) {
    bool starts_with_letter =
        *argument == '@' &&
        (alphabet_find(alphabet, argument, strcspn(argument, " \t\n")) != NO_LETTER ||
         alphabet_find(alphabet, argument, strcspn(argument, " \t\n|^")) != NO_LETTER);
    g_autoptr(Source) source = starts_with_letter
                                   ? source_decode("word", argument, strlen(argument), error)
                                   : source_from_argument("word", argument, error);
    return source && word_read(alphabet, source, allow_inverses, word, error);
}
