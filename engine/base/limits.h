// The stated limits, within which reading fits in 1 GB. docs/reference/input.md lists them for
// users.
#ifndef QRW_ENGINE_BASE_LIMITS_H
#define QRW_ENGINE_BASE_LIMITS_H

enum {
    LIMIT_FILE_BYTES = 128 << 20,   // also once it is decoded
    LIMIT_NOTATION_BYTES = 4 << 20, // of a matrix or a presentation
    LIMIT_WORD_LETTERS = 30000000,  // with powers expanded
    LIMIT_RULE_LETTERS = 20000000,  // in all rules of a file, with powers expanded
    LIMIT_POWERS = 20000000,        // in a word
    LIMIT_RULES = 4000000,          // in a file
    LIMIT_LETTERS = 1000000,        // different ones, in a file or a word
    LIMIT_BRACKET_DEPTH = 1000,
    LIMIT_NAME_BYTES = 1000,
    LIMIT_TABLE_LETTERS = 4096,
    LIMIT_START_LENGTH = 100000, // the p of a question about all words
    LIMIT_THREADS = 1024,
};

#endif
