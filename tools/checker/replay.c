#include "tools/checker/replay.h"

enum {
    WORK_A_CHECK = 1 << 12, // in steps, or in letters written
    LETTER_BYTES = 96       // its node of the tree, and its share of the arrays
};

typedef struct {
    Rulebook *book;
    Pick pick;
    GSequence *word;
    size_t length;
    // No rule starts among so many letters at the end that the order favours. A step takes back
    // only the letters near it, so following an order costs a constant a step on average.
    size_t cleared;
    Allowance *allowance;
    size_t work; // since the limits were last checked
} Board;

// Whether the limits allow so much more work, in which the word may grow by as much.
static bool may_go_on(Board *board, size_t work) {
    board->work += work;
    if (board->work < WORK_A_CHECK)
        return !board->allowance->halt.cause;
    board->work = 0;
    size_t bytes = (board->length + work) * LETTER_BYTES + board->book->learned_bytes;
    return allowance_has_room(board->allowance, bytes, "the word") &&
           allowance_has_time(board->allowance);
}

void replay_clear(Replay *replay) {
    g_clear_pointer(&replay->end, g_ptr_array_unref);
}

static GSequenceIter *place(const Board *board, size_t index) {
    return g_sequence_get_iter_at_pos(board->word, (int)index);
}

// The first position (from 1) of a redex that starts at an index in [from, to), or 0; also 0 if a
// limit ends the search.
static size_t find_redex(Board *board, size_t from, size_t to) {
    GSequenceIter *at = from < to ? place(board, from) : NULL;
    for (size_t index = from; index < to && may_go_on(board, 1);
         index++, at = g_sequence_iter_next(at))
        if (rulebook_match(board->book, at).first)
            return index + 1;
    return 0;
}

static bool stands_at(const Production *rule, GSequenceIter *at) {
    for (size_t i = 0; i < rule->left_length; i++, at = g_sequence_iter_next(at))
        if (g_sequence_iter_is_end(at) || g_sequence_get(at) != rule->sides[i])
            return false;
    return true;
}

// 0 unless the value is an integer from 1 to `most`.
static size_t ordinal(const json_t *value, size_t most) {
    json_int_t number = json_integer_value(value);
    return number > 0 && (guint64)number <= most ? (size_t)number : 0;
}

// The rule of a step: the one of that `number`, or without a number the only one that applies.
static const Production *choose_rule(const Board *board, GSequenceIter *at, size_t position,
                                     const json_t *number, GError **fault) {
    Match match = rulebook_match(board->book, at);
    size_t chosen = ordinal(number, board->book->rules->len);
    const Production *rule = chosen   ? board->book->rules->pdata[chosen - 1]
                             : number ? NULL
                                      : match.first;
    if (!match.first)
        reject(fault, "no rule applies at position %zu", position);
    else if (!rule)
        reject(fault, "there is no rule %s", quote(number).text);
    else if (!number && match.ambiguous)
        reject(fault, "several rules apply at position %zu, and \"rules\" is missing", position);
    else if (rule != match.first && !stands_at(rule, at))
        reject(fault, "rule %zu does not apply at position %zu", rule->number, position);
    else if (rule != match.first && board->pick != PICK_ANY)
        reject(fault, "the strategy takes rule %zu at position %zu, not rule %zu",
               match.first->number, position, rule->number);
    else
        return rule;
    return NULL;
}

static bool follows_order(Board *board, size_t index, const Production *rule, GError **fault) {
    size_t passed = 0;
    if (board->pick == PICK_LEFTMOST) {
        passed = find_redex(board, board->cleared, index);
        board->cleared = index - MIN(index, board->book->longest_left - 1);
    } else if (board->pick == PICK_RIGHTMOST) {
        passed = find_redex(board, index + 1, board->length - board->cleared);
        board->cleared = board->length - index - rule->left_length;
    }
    return !passed ||
           reject(fault, "position %zu is not the %s: a rule applies at position %zu", index + 1,
                  board->pick == PICK_LEFTMOST ? "leftmost" : "rightmost", passed);
}

static void rewrite(Board *board, GSequenceIter *at, const Production *rule) {
    for (size_t i = 0; i < MAX(rule->left_length, rule->right_length); i++) {
        if (i >= rule->left_length) {
            g_sequence_insert_before(at, (void *)rule->sides[rule->left_length + i]);
            continue;
        }
        GSequenceIter *next = g_sequence_iter_next(at);
        if (i < rule->right_length)
            g_sequence_set(at, (void *)rule->sides[rule->left_length + i]);
        else
            g_sequence_remove(at);
        at = next;
    }
    board->length = board->length - rule->left_length + rule->right_length;
}

static bool take_step(Board *board, const json_t *where, const json_t *number, GError **fault) {
    size_t position = ordinal(where, board->length);
    if (!position)
        return reject(fault, "%s is no position in a word of length %zu", quote(where).text,
                      board->length);
    GSequenceIter *at = place(board, position - 1);
    const Production *rule = choose_rule(board, at, position, number, fault);
    if (!rule || !follows_order(board, position - 1, rule, fault) ||
        !may_go_on(board, 1 + rule->right_length))
        return false;
    rewrite(board, at, rule);
    return true;
}

static void append_symbol(void *symbol, void *array) {
    g_ptr_array_add(array, symbol);
}

static GPtrArray *read_word(const Board *board) {
    GPtrArray *word = g_ptr_array_sized_new((unsigned)board->length);
    g_sequence_foreach(board->word, append_symbol, word);
    return word;
}

// Knuth, Morris and Pratt: `border[k]` is the longest proper border of the first k + 1 letters.
static size_t extend(const GPtrArray *factor, const size_t *border, size_t matched, void *next) {
    while (matched && factor->pdata[matched] != next)
        matched = border[matched - 1];
    return matched + (factor->pdata[matched] == next);
}

static bool contains(const GPtrArray *word, const GPtrArray *factor) {
    g_autofree size_t *border = g_new0(size_t, factor->len + 1);
    for (size_t i = 1; i < factor->len; i++)
        border[i] = extend(factor, border, border[i - 1], factor->pdata[i]);
    size_t matched = 0;
    for (size_t i = 0; i < word->len && matched < factor->len; i++)
        matched = extend(factor, border, matched, word->pdata[i]);
    return matched == factor->len;
}

static bool play(const ReplayRequest *request, Board *board, Replay *replay, GError **fault) {
    const json_t *positions = json_object_get(request->witness, "positions"),
                 *rules = json_object_get(request->witness, "rules");
    replay->steps = json_array_size(positions);
    if (!json_is_array(positions))
        return reject(fault, "\"positions\" is not an array");
    if (rules && (!json_is_array(rules) || json_array_size(rules) != replay->steps))
        return reject(fault, "\"rules\" does not have one number for each position");
    g_autoptr(GPtrArray) entered = NULL;
    for (size_t i = 0; i < replay->steps; i++) {
        if (i == request->entry)
            entered = read_word(board);
        if (!take_step(board, json_array_get(positions, i), json_array_get(rules, i), fault)) {
            replay->failed_step = i + 1;
            return false;
        }
    }
    replay->end = read_word(board);
    replay->redex = find_redex(board, 0, board->length);
    if (entered && contains(replay->end, entered))
        replay->returns = entered->len == board->length ? RETURN_CYCLE : RETURN_LOOP;
    return !board->allowance->halt.cause;
}

bool replay_run(const ReplayRequest *request, Replay *replay, GError **fault) {
    g_autoptr(GPtrArray) start = g_ptr_array_new();
    if (!rulebook_read_word(request->book, json_object_get(request->witness, "start"), "\"start\"",
                            start, fault))
        return false;
    g_autoptr(GSequence) word = g_sequence_new(NULL);
    Board board = {.book = request->book,
                   .pick = request->pick,
                   .word = word,
                   .allowance = request->allowance};
    for (; board.length < start->len && may_go_on(&board, 1); board.length++)
        g_sequence_append(word, start->pdata[board.length]);
    replay->start_length = start->len;
    return may_go_on(&board, 0) && play(request, &board, replay, fault);
}
