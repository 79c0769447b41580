// The stated limits. docs/formats.md lists them for users.
#ifndef QRW_ENGINE_BASE_LIMITS_H
#define QRW_ENGINE_BASE_LIMITS_H

enum {
    LIMIT_FILE_BYTES = 128 << 20,
    LIMIT_WORD_LETTERS = 50000000, // one word, or all rules of a file, with powers expanded
    LIMIT_RULES = 5000000,         // in a file
    LIMIT_LETTERS = 1000000,       // in a file
    LIMIT_BRACKET_DEPTH = 1000,
    LIMIT_NAME_BYTES = 1000,
    LIMIT_TABLE_LETTERS = 4096,
    LIMIT_START_LENGTH = 100000, // the p of a question about all words
    LIMIT_THREADS = 1024,
};

#endif
