#include "engine/class/triples.h"

#include "engine/base/parallel.h"

#include <limits.h>
#include <string.h>

// Below this many triples a second thread costs more than it saves.
enum {
    THREADED_TRIPLES = 1 << 19
};

// The triples with one first letter.
typedef struct {
    unsigned length[2];
    uint64_t needing[2];
    bool has_failed;
    Triple failed;
} Row;

typedef struct {
    const PairTable *table;
    Row *rows;
    uint16_t *letters;     // all letters, then for each b those c for which b c has a rule
    size_t *redexes_after; // where each b's start in `letters`
    // Once some row has shown this, shorter lengths no longer count in any.
    atomic_bool both_need_three;
} Scan;

static bool triple_equal(Triple a, Triple b) {
    return !memcmp(&a, &b, sizeof a);
}

unsigned triple_normalise(const PairTable *table, int side, Triple *triple) {
    Letter *w = triple->letters;
    Triple landmark = *triple;
    for (unsigned length = 0;; length++) {
        if (pair_is_normal(table, w[0], w[1]) && pair_is_normal(table, w[1], w[2]))
            return length;
        // Brent's method, on even lengths so that the same position comes next.
        if (length && length % 2 == 0 && triple_equal(*triple, landmark))
            return UINT_MAX;
        if (length % 2 == 0 && !(length & (length - 1)))
            landmark = *triple;
        Letter *at = w + (length + (unsigned)side) % 2;
        Pair image = pair_image(table, at[0], at[1]);
        at[0] = image.first;
        at[1] = image.second;
    }
}

static void note_length(Row *row, int side, unsigned length, uint64_t count) {
    if (count && length > row->length[side]) {
        row->length[side] = length;
        row->needing[side] = 0;
    }
    if (length == row->length[side])
        row->needing[side] += count;
}

static void scan_plainly(const PairTable *table, Row *row, Triple triple) {
    Triple left = triple, right = triple;
    unsigned left_length = triple_normalise(table, SIDE_LEFT, &left);
    unsigned right_length = triple_normalise(table, SIDE_RIGHT, &right);
    if (left_length == UINT_MAX || right_length == UINT_MAX || !triple_equal(left, right)) {
        row->has_failed = true;
        row->failed = triple;
        return;
    }
    note_length(row, SIDE_LEFT, left_length, 1);
    note_length(row, SIDE_RIGHT, right_length, 1);
}

// A pair in one register, so that it is loaded and compared at once.
static inline uint32_t packed(Pair pair) {
    return pair.first | (uint32_t)pair.second << 16;
}

static inline uint32_t join(uint32_t first_of, uint32_t second_of) {
    return (first_of & UINT16_MAX) | (second_of & ~(uint32_t)UINT16_MAX);
}

// Computes F_121 and F_212 on a b c for each c in `thirds`, and returns for how many they agree, or
// F_1212 agrees with a normal F_212, before the first where neither does. Where they agree the word
// is normal, as the last step of each leaves its pair so, and a side needs 3 exactly when its last
// step changes the word.
G_GNUC_NO_INLINE static size_t scan_while_agreeing(const PairTable *table, Row *row, Letter a,
                                                   Letter b, const uint16_t *thirds, size_t count) {
    const Pair *image = table->image;
    const unsigned shift = table->shift;
    const Pair ab = pair_image(table, a, b);
    const Pair *after_a = image + ((size_t)a << shift), *after_b = image + ((size_t)b << shift);
    const Pair *after_first = image + ((size_t)ab.first << shift),
               *after_second = image + ((size_t)ab.second << shift);
    uint64_t left_needing = 0, right_needing = 0, left_needing_four = 0;
    size_t i = 0;
    for (; i < count; i++) {
        size_t c = thirds[i];
        uint32_t left2 = packed(after_second[c]), left3 = packed(after_first[(uint16_t)left2]);
        uint32_t right1 = packed(after_b[c]), right2 = packed(after_a[(uint16_t)right1]);
        uint32_t right3 = packed(image[(right2 >> 16 << shift) + (right1 >> 16)]);
        if ((uint16_t)left3 != (uint16_t)right2 || right3 != join(left3 >> 16, left2)) {
            uint32_t left4 = packed(image[(left3 >> 16 << shift) + (left2 >> 16)]);
            if ((uint16_t)left3 != (uint16_t)right2 || right3 != left4 ||
                !pair_is(image[((size_t)(uint16_t)left3 << shift) + (uint16_t)left4],
                         (uint16_t)left3, (uint16_t)left4))
                break;
            left_needing_four++; // which outranks the count below
        }
        left_needing += left3 != (ab.first | left2 << 16);
        right_needing += right3 != join(right2 >> 16, right1);
    }
    note_length(row, SIDE_LEFT, 3, left_needing);
    note_length(row, SIDE_LEFT, 4, left_needing_four);
    note_length(row, SIDE_RIGHT, 3, right_needing);
    return i;
}

static bool scan_row(void *context, size_t piece, unsigned worker) {
    (void)worker;
    Scan *scan = context;
    const PairTable *table = scan->table;
    Letter a = (Letter)piece;
    Row row = {0};
    for (Letter b = 0; b < table->letter_count && !row.has_failed; b++) {
        // A triple without a redex needs no step.
        bool normal = pair_is_normal(table, a, b);
        size_t at = normal ? scan->redexes_after[b] : 0;
        size_t end = normal ? scan->redexes_after[b + 1] : table->letter_count;
        while (at < end && !row.has_failed) {
            if (scan->both_need_three)
                at += scan_while_agreeing(table, &row, a, b, scan->letters + at, end - at);
            if (at < end)
                scan_plainly(table, &row, (Triple){{a, b, scan->letters[at++]}});
            if (!scan->both_need_three && MIN(row.length[0], row.length[1]) >= 3)
                scan->both_need_three = true;
        }
    }
    scan->rows[a] = row;
    return !row.has_failed;
}

static void sample_row(const PairTable *table, Letter a, int side, ClassSide *result) {
    for (Letter b = 0; b < table->letter_count; b++) {
        for (Letter c = 0; c < table->letter_count; c++) {
            if (result->sample_count == MIN(result->needing, SAMPLE_TRIPLES))
                return;
            Triple triple = {{a, b, c}}, normal = triple;
            if (triple_normalise(table, side, &normal) == result->length)
                result->samples[result->sample_count++] = triple;
        }
    }
}

static ClassSide merge_rows(const Scan *scan, int side) {
    Row all = {0};
    for (Letter a = 0; a < scan->table->letter_count; a++)
        note_length(&all, side, scan->rows[a].length[side], scan->rows[a].needing[side]);
    ClassSide result = {.length = all.length[side], .needing = all.needing[side]};
    for (Letter a = 0; a < scan->table->letter_count; a++)
        if (scan->rows[a].length[side] == result.length)
            sample_row(scan->table, a, side, &result);
    return result;
}

TripleScan triples_scan(const PairTable *table, const Budget *budget) {
    size_t n = table->letter_count, listed = 0;
    g_autofree Row *rows = g_new0(Row, n + 1);
    g_autofree uint16_t *letters = g_new(uint16_t, n * (n + 1) + 1);
    g_autofree size_t *redexes_after = g_new(size_t, n + 1);
    for (size_t c = 0; c < n; c++)
        letters[listed++] = (uint16_t)c;
    for (size_t b = 0; b <= n; b++) {
        redexes_after[b] = listed;
        for (size_t c = 0; b < n && c < n; c++)
            if (!pair_is_normal(table, b, c))
                letters[listed++] = (uint16_t)c;
    }
    Scan scan = {table, rows, letters, redexes_after, false};
    Budget share = *budget;
    if (n * listed < THREADED_TRIPLES)
        share.threads = 1;
    TripleScan result = {.stop = parallel_for(&share, "triples", n, scan_row, &scan)};
    for (size_t a = 0; a < n; a++)
        if (rows[a].has_failed)
            return (TripleScan){.failed = rows[a].failed};
    if (result.stop)
        return result;
    result.agree = true;
    result.sides[SIDE_LEFT] = merge_rows(&scan, SIDE_LEFT);
    result.sides[SIDE_RIGHT] = merge_rows(&scan, SIDE_RIGHT);
    return result;
}

// With the two sequences in agreement, right class 3 gives F_212 = F_2121 = F_1212.
ClassIdentity triples_identity(const TripleScan *scan) {
    if (!scan->agree)
        return CLASS_OTHER;
    return (scan->sides[SIDE_RIGHT].length <= 3 ? CLASS_4_3 : 0) |
           (scan->sides[SIDE_LEFT].length <= 3 ? CLASS_3_4 : 0);
}
