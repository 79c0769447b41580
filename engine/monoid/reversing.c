// A letter divides an element exactly when it divides its head, the first letter of its normal
// form, and the quotient of two letters is a letter. So all the work is at the left end of a word,
// which is kept as a stack of elements with its head on top.
#include "engine/monoid/reversing.h"

#include "engine/monoid/monoid.h"

enum {
    WORK_BETWEEN_CHECKS = 1 << 16
};

typedef struct {
    const Sweeps *sweeps;
    LetterOrder *order;
    Monoid monoid; // whose elements are of the type Letter
    Letter one;
    Word stacks[2]; // of u and of v
    uint64_t work;  // since the budget was last checked
    Stop *stop;
} Reverser;

static Reverser reverser_new(const Sweeps *sweeps, LetterOrder *order, Span u, Span v, Stop *stop) {
    Reverser self = {sweeps, order,
                     monoid_of_system(sweeps->system, sweeps->identity, sweeps->dropped),
                     .stop = stop};
    monoid_element(&self.monoid, sweeps->dropped, &self.one);
    for (Word *stack = self.stacks; stack < self.stacks + 2; stack++) {
        word_assign(stack, stack == self.stacks ? u : v);
        sweeps_normalise_in_place(sweeps, stack, stop);
        word_reverse(stack);
        for (size_t i = 0; i < stack->length; i++)
            monoid_element(&self.monoid, stack->letters[i], &stack->letters[i]);
    }
    return self;
}

static void reverser_clear(Reverser *self) {
    monoid_clear(&self->monoid);
    word_clear(&self->stacks[0]);
    word_clear(&self->stacks[1]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reverser, reverser_clear)

static bool goes_on(Reverser *self) {
    if (++self->work >= WORK_BETWEEN_CHECKS && !*self->stop) {
        self->work = 0;
        *self->stop = budget_check(self->sweeps->budget);
    }
    return !*self->stop;
}

static Letter head(const Reverser *self, const Word *stack) {
    return stack->length ? stack->letters[stack->length - 1] : self->one;
}

static void append_stack(const Reverser *self, const Word *stack, Word *word) {
    for (size_t i = stack->length; i--;)
        word_push(word, monoid_letter(&self->monoid, &stack->letters[i]));
}

// Divides by s, which is not 1, if s divides the head. A normal word stays normal, by one sweep.
static bool divide_head(Reverser *self, Letter s, Word *stack) {
    Letter quotient = letter_order_quotient(self->order, s, head(self, stack));
    if (quotient == NO_LETTER)
        return false;
    const PairFunction *function = self->monoid.function;
    Letter *letters = stack->letters;
    size_t at = stack->length - 1;
    for (letters[at] = quotient; at && letters[at] != self->one; self->work++) {
        Letter next = letters[--at];
        function->ops->apply(function, &letters[at + 1], &letters[at]);
        if (letters[at] == next)
            break;
    }
    if (letters[at] == self->one)
        word_splice(stack, at, 1, (Span){0});
    return true;
}

bool reversing_divide(const Sweeps *sweeps, LetterOrder *order, Word *u, Span v, Stop *stop) {
    g_auto(Reverser) self = reverser_new(sweeps, order, word_span(u), v, stop);
    for (Word *divisor = &self.stacks[0]; divisor->length && goes_on(&self); divisor->length--)
        if (!divide_head(&self, head(&self, divisor), &self.stacks[1]))
            return false;
    u->length = 0;
    append_stack(&self, &self.stacks[1], u);
    return true;
}

// The head of the gcd is the meet of the heads. The quotients are right-divisors of u and v, of
// which there are finitely many, so if there is no gcd they repeat, as b and c do when a b = b and
// a c = c. Brent's method notices that.
bool reversing_gcd(const Sweeps *sweeps, LetterOrder *order, Word *u, Span v, Stop *stop) {
    g_auto(Reverser) self = reverser_new(sweeps, order, word_span(u), v, stop);
    g_auto(Word) earlier_u = {0};
    g_auto(Word) earlier_v = {0};
    Word *rest_u = &self.stacks[0], *rest_v = &self.stacks[1];
    for (u->length = 0; goes_on(&self);) {
        Letter meet =
            letter_order_meet(order, head(&self, rest_u), head(&self, rest_v), &self.work);
        if (meet == self.one)
            return true;
        if (!(u->length & (u->length - 1))) {
            word_assign(&earlier_u, word_span(rest_u));
            word_assign(&earlier_v, word_span(rest_v));
        }
        word_push(u, monoid_letter(&self.monoid, &meet));
        divide_head(&self, meet, rest_u);
        divide_head(&self, meet, rest_v);
        if (span_equal(word_span(rest_u), word_span(&earlier_u)) &&
            span_equal(word_span(rest_v), word_span(&earlier_v)))
            return false;
    }
    return false;
}

// Replaces w with the x for which s x is the lcm of s and w, if there is one. That need not leave a
// normal word.
static bool complement_word(Reverser *self, Letter s, Word *stack) {
    size_t unread = stack->length, kept = stack->length;
    for (; unread && s != self->one && goes_on(self); unread--) {
        Letter t = stack->letters[unread - 1];
        Letter join = letter_order_join(self->order, s, t, &self->work);
        if (join == NO_LETTER)
            return false;
        if (join != s)
            stack->letters[--kept] = letter_order_quotient(self->order, s, join);
        s = letter_order_quotient(self->order, t, join);
    }
    word_splice(stack, unread, kept - unread, (Span){0});
    return true;
}

// Each square of the grid of u by v is one join of letters, so the grid is finite.
bool reversing_lcm(const Sweeps *sweeps, LetterOrder *order, Word *u, Span v, Stop *stop) {
    g_auto(Reverser) self = reverser_new(sweeps, order, word_span(u), v, stop);
    u->length = 0;
    append_stack(&self, &self.stacks[0], u);
    for (Word *rest = &self.stacks[0]; rest->length && goes_on(&self); rest->length--) {
        Letter s = head(&self, rest);
        if (!divide_head(&self, s, &self.stacks[1]) && !complement_word(&self, s, &self.stacks[1]))
            return false;
    }
    append_stack(&self, &self.stacks[1], u);
    return true;
}
