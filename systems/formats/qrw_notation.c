#include "systems/formats/qrw_outline.h"

#include "engine/base/limits.h"
#include "systems/text/notation.h"

// The patterns are over bytes, and apply in turn, each to what the earlier ones have left.
typedef struct {
    const char *sign;    // the row applies only if this occurs, and is no letter; may be NULL
    const char *pattern; // `\K` marks the start of what is replaced
    const char *plain;   // no longer than any match; blanks fill the rest, so columns are kept
    const char *only_if; // optional: a pattern that the text must hold
} Notation;

#define GAP "[ \\t]*+"
#define ARROW "(?:[-=]>|–>|—>|−>|→|⟶|⇒|⟹|↦|⟼|\\\\(?:to|mapsto|(?:long)?[rR]ightarrow)(?![a-z]))"
#define START "(?:^|(?<=[,;]))" GAP "\\K"
#define END "(?=" GAP "(?:$|[,;]))"
#define RULE_END "(?=" GAP "[.,;]?" GAP "$)"
#define ANY_RIGHT ARROW GAP "[^\\n,; \\t](?:(?!" ARROW ")[^\\n,;])*?"
#define WHOLE_RIGHT(word) ARROW GAP "\\K(?:" word ")" END
#define FACTOR_END "(?<=[A-Za-z0-9')}\\x80-\\xff]|[0-9]\\])"
#define PRODUCT(sign)                                                                              \
    FACTOR_END "(?<!→|⟶|⇒|⟹|↦|⟼)" GAP "\\K" sign "(?=" GAP "(?!" ARROW                             \
               ")[A-Za-z0-9(\\\\\\x80-\\xff])"
#define BULLET(sign) "^" GAP "\\K(?:" sign ")(?=[ \\t]++(?!" ARROW "))"
#define REMARK(sign) "(?:^|(?<=[ \\t]))(?:" sign ")(?!>)(?![^\\n]{0,20}?" ARROW ")[^\\n]*+"
#define NUMBER "(?:[Rr]_?)?[0-9]++(?:\\.[0-9]++)?[a-z]?"
#define PROSE "(?=[a-zA-Z]{3})(?=[a-zA-Z]{0,9}[aeiou])[a-zA-Z]{0,9}[h-w]"
#define DEFINITION                                                                                 \
    "(?:[A-Z][A-Za-z0-9_']*+|(?i:rules?|rels|rws|srs|r[0-9]*+)|\\\\mathcal\\{.\\})" GAP            \
    ":?=(?![=>])"
#define IN_TEX "\\\\(?:to|mapsto|(?:long)?[rR]ightarrow|begin)(?![a-z])"
#define IN_GAP_LIST "\\A\\s*+\\[\\s*+\\[\\s*+[\"(]*+[A-Za-z\\x80-\\xff][^][,]*+,[^][,]*+\\]"

static const Notation NOTATIONS[] = {
    {NULL, "#[^\\n]*+", "", NULL},
    // Remarks, and the marks of quoted mail.
    {"/", "(?<![^ \\t\\n])/\\*(?:[^*/]|\\*(?!/)|/(?!\\*))*+\\*/|^" GAP "//[^\\n]*+|" REMARK("//"),
     "", NULL},
    {"%",
     "^" GAP "%++[ \\t](?!" ARROW ")(?=[^\\n]*?" PROSE
     ")[^\\n]*+|" REMARK("%++(?=[^\\n]{0,80}?[A-Za-z0-9])"),
     "", NULL},
    {"-", REMARK("(?:-{2,3}+|—|–)(?=[ \\t]++[A-Za-z0-9])"), "", NULL},
    {"*", REMARK("\\*{3}(?=[ \\t]++[A-Za-z0-9])"), "", NULL},
    {">", "^" GAP "\\K>(?:" GAP ">)*+(?=[ \\t]++(?!" ARROW ")|$)", "", NULL},
    {"-", "(?<!-)-{3,}+>", "->", NULL},
    {"=", "(?<!=)={3,}+>", "->", NULL},
    // TeX.
    {NULL, "\\\\\\\\(?:\\[[0-9.]++[a-z]{2}\\])?|\\\\q?quad(?![a-z])", ";", IN_TEX},
    {NULL,
     "\\\\begin\\{(?:array|alignat\\*?)\\}\\{[^{}]*+\\}|\\\\(?:begin|end|label|tag)\\{[^{}]*+\\}|"
     "\\\\(?:nonumber|notag|left|right|item)(?![a-z])|\\\\[][(){},;:! ]",
     "", IN_TEX},
    {NULL, "\\$", "", IN_TEX},
    {NULL, "&(?=" GAP ARROW ")|" ARROW GAP "\\K&", "", IN_TEX},
    {"&", "&(?=" ARROW ")", "", NULL},
    {NULL, "&", ";", IN_TEX},
    // Maude. A line whose sides end in one of the capitals L to Z, likely a variable, is left
    // alone.
    {NULL, "^" GAP "eq[ \\t][^\\n=]*+\\K=(?=[ \\t][^\\n]*[ \\t]\\." GAP "$)", "→", NULL},
    {NULL,
     "^" GAP "(?:rl|eq)(?!(?>[^\\n]*? ([L-Z]) " ARROW ")[^\\n]* \\1 \\.)(?:" GAP
     "\\[[^]\\n]*+\\]" GAP ":|(?=[ \\t]))(?=[^\\n]*\\." GAP "$)",
     "", NULL},
    // Labels.
    {"=", "^" GAP DEFINITION, "", NULL},
    {"-", BULLET("-"), "", NULL},
    {"*", BULLET("\\*"), "", NULL},
    {"o", BULLET("o(?=\\t)"), "", NULL},
    {"•", BULLET("•"), "", NULL},
    {"–", BULLET("–"), "", NULL},
    {":", START "(?:(?:(?i:rule) )?[A-Za-z0-9_-]++:(?![^ \\t\\n])|(?i:r|rule) ?[0-9]++" GAP ":)",
     "", NULL},
    {":",
     START "(?:[\\xce\\xcf][\\x80-\\xbf]|\\\\[a-z]++|[Rr](?=_))(?:[_{}0-9]|\\xe2\\x82.)*+ ?:(?= )",
     "", NULL},
    {NULL, START "\\xe2\\x91[\\xa0-\\xb3](?!" GAP ARROW ")", "", "\\A\\s*+①[^①]*+\\z"},
    {".", START "(?:(?i:rule) )?" NUMBER "\\.(?=[ \\t]++(?!" ARROW "))", "", NULL},
    {NULL,
     START "(?:\\(?" NUMBER "|\\(?(?:i{1,3}|i[vx]|vi{0,3})|[a-z])\\)(?=[ \\t]++(?!" ARROW "|\\^))",
     "", NULL},
    {"[", START "\\[(?:" NUMBER "|" PROSE "[a-z-]*+)\\]:?(?=[ \\t]++(?!" ARROW "))", "", NULL},
    {NULL, "^ *+[0-9]++\\t(?=(?!" ARROW ")(?>[^\\t\\n]+?\\t?" ARROW ")\\t?[^\\t\\n]*+$)", "", NULL},
    {".", START "[0-9]++\\.(?=[A-Za-z])", "", NULL},
    {":", START "[0-9]++:(?=[A-Za-z])", "", NULL},
    // Lists. A pair of GAP may run over several lines.
    {NULL, "(?:\\[(?=[^][]*+\\])|\\G(?!\\A))[^][\\n]*+\\K\\n", " ", IN_GAP_LIST},
    {NULL, "\\[[^][,]*+\\K,(?=[^][,]*+\\])", "→", IN_GAP_LIST},
    {NULL, "[][]", "", "\\A\\s*+\\[\\s*+\\[[^][,]*?→"},
    {NULL, "\\A\\s*+\\K\\{|\\}(?=[.;\\s]*+\\z)", "",
     "\\A\\s*+\\{(?:[^{}]|(?<=[_^])\\{[^{}]*+\\})++\\}[.;\\s]*+\\z"},
    {NULL, "[][]", "", "\\A\\s*+\\[[^][]++\\][.;\\s]*+\\z"},
    // What follows a rule.
    {NULL,
     ARROW GAP
     "\\K(?:<identity[^>\\n]*+>|[(<]?(?i:(?:the )?empty[ _](?:word|string))[)>]?|\\((?i:empty)\\))",
     "()", NULL},
    {NULL, ANY_RIGHT "[ \\t]\\K\\((?:" NUMBER "|\\*|(?=[^()\\n]*?" PROSE ")[^()\\n]*+)\\)" RULE_END,
     "", NULL},
    {"%", ANY_RIGHT "\\K%(?=" PROSE ")[^\\n]*+", "", NULL},
    {"/", ANY_RIGHT "\\K//(?=" PROSE ")[^\\n]*+", "", NULL},
    {".", ANY_RIGHT "(?<!\\.)\\K\\.(?=" GAP "$)|^" GAP "\\K\\.(?=" GAP "$)", "", NULL},
    // Quotes, round each side or round the rule.
    {NULL,
     WHOLE_RIGHT("\"\"|''|(?:One|Identity|Id)\\(" GAP "[\\w$]*+" GAP
                 "\\)(?:\\(\\))?|1_\\{?[A-Z]\\}?|\\\\math[a-z]++\\{(?:1|id)\\}"),
     "()", NULL},
    {"[", WHOLE_RIGHT("\\[ ?\\]"), "()", NULL},
    {"\"", START "\"(?=[^\\n,;\"]*+\")|\"" END, "", "(?:^|[,;])" GAP "\""},
    {"\"", "\"(?=" GAP ARROW ")|" ARROW GAP "\\K\"", "", ARROW GAP "(?:\"|\\(\\))"},
    {"`", START "`|`(?=" GAP ARROW ")|" ARROW GAP "\\K`|`" END, "",
     "^" GAP "`[^`\\n][^\\n]*`" GAP "$"},
    {NULL, START "(?:'|“|‘)|(?:'|”|’)(?=" GAP ARROW ")|" ARROW GAP "\\K(?:'|“|‘)|(?:'|”|’)" END, "",
     "\\A(?:[\\s,;]*+(?:'|“|‘)[A-Za-z0-9_ ^]++(?:'|”|’)" GAP ARROW GAP
     "(?:(?:'|“|‘)[A-Za-z0-9_ ^]*(?:'|”|’)|\\(\\)))++[\\s,;]*+\\z"},
    // Products.
    {"*", FACTOR_END "\\*\\*(?=[0-9])", "^", NULL},
    {"*", PRODUCT("\\*"), "", NULL},
    {".",
     "(?<=[A-Za-z')\\x80-\\xff]|[A-Za-z_^][0-9]|[A-Za-z_^][0-9]{2})(?<!→|⟶|⇒|⟹|↦|⟼)\\.(?!" ARROW
     ")(?=[A-Za-z(\\x80-\\xff])|" PRODUCT("(?<= )\\.(?= )"),
     "", NULL},
    {"×", PRODUCT("×"), "", NULL},
    {"∘", PRODUCT("∘"), "", NULL},
    {"∗", PRODUCT("∗"), "", NULL},
    {"\\cdot", PRODUCT("\\\\cdot(?![a-z])"), "", NULL},
    {"\\times", PRODUCT("\\\\times(?![a-z])"), "", NULL},
    {"\\circ", PRODUCT("\\\\circ(?![a-z])"), "", NULL},
};

enum {
    NOTATION_COUNT = G_N_ELEMENTS(NOTATIONS),
    OVER_LINES = G_REGEX_RAW | G_REGEX_MULTILINE | G_REGEX_NEWLINE_LF
};

// Whether the text changed. Declarations are left alone.
static bool apply(const Notation *notation, Source *copy) {
    if (notation->sign && !strstr(copy->text, notation->sign))
        return false;
    if (notation->only_if &&
        !g_regex_match_simple(notation->only_if, copy->text, (GRegexCompileFlags)OVER_LINES, 0))
        return false;
    g_autofree char *pattern = g_strconcat(
        strchr(copy->text, ':') ? "(?i:letters|neutral)" GAP ":[^\\n;#]*+(*SKIP)(*FAIL)|" : "",
        notation->pattern, NULL);
    return notation_replace(copy, pattern, notation_append_plain, notation->plain);
}

static bool is_in_a_name(const Outline *outline, const char *sign) {
    for (unsigned i = 0; i < outline->letters->len; i++)
        if (range_holds(g_array_index(outline->letters, Range, i), sign))
            return true;
    for (unsigned side = 0; side < 2 * outline->rules->len; side++)
        if (range_holds(outline_side(outline, side), sign))
            return true;
    return range_holds(outline->neutral, sign);
}

// Reads without the rows that are `barred`, and bars those whose sign proves to be a letter. A star
// does so beside a plus, as in `E -> E+T, T -> T*F`.
static bool read_respelled(Outline *outline, const Source *source, bool *barred, bool *again,
                           GError **error) {
    Source *copy = source_copy(source);
    bool used[NOTATION_COUNT];
    for (size_t i = 0; i < NOTATION_COUNT; i++)
        used[i] = !barred[i] && apply(&NOTATIONS[i], copy);
    outline_clear(outline);
    bool read = outline_read(outline, copy, error);
    outline->copy = copy;
    *again = false;
    for (size_t i = 0; read && i < NOTATION_COUNT; i++) {
        const char *sign = used[i] ? NOTATIONS[i].sign : NULL;
        if (sign && (is_in_a_name(outline, sign) || (*sign == '*' && is_in_a_name(outline, "+"))))
            *again = barred[i] = true;
    }
    return read;
}

static Range take_symbol(Range *text) {
    range_skip_blanks(text);
    const char *start = text->start;
    while (text->start < text->end && !strchr("()^| \t", *text->start))
        text->start++;
    Range symbol = {start, text->start};
    range_skip_blanks(text);
    return symbol;
}

// The x of f(g(x)); empty if the side is no such term.
static Range variable_of(Range side) {
    size_t depth = 0;
    Range symbol = take_symbol(&side);
    for (; range_length(symbol) && range_take(&side, "("); depth++)
        symbol = take_symbol(&side);
    for (; depth && range_take(&side, ")"); depth--)
        range_skip_blanks(&side);
    return depth || range_length(side) ? (Range){side.end, side.end} : symbol;
}

// As is the custom, a variable is named from the end of the alphabet, or in capitals.
static bool is_rule_of_terms(RuleText rule) {
    Range left = variable_of(rule.left), right = variable_of(rule.right);
    return range_length(left) && range_length(left) == range_length(right) &&
           !memcmp(left.start, right.start, range_length(left)) && range_holds(rule.left, "(") &&
           (strchr("uvwxyz_", *left.start) || g_ascii_isupper(*left.start));
}

static void cut_to_symbols(Source *copy, Range *side) {
    side->end = variable_of(*side).start;
    for (char *at = copy->text + (side->start - copy->text); at < side->end; at++)
        if (*at == '(')
            *at = ' ';
}

static void read_terms(Outline *outline) {
    RuleText *rules = (RuleText *)(void *)outline->rules->data;
    for (unsigned i = 0; i < outline->rules->len; i++)
        if (!is_rule_of_terms(rules[i]))
            return;
    for (unsigned i = 0; i < outline->rules->len; i++) {
        cut_to_symbols(outline->copy, &rules[i].left);
        cut_to_symbols(outline->copy, &rules[i].right);
    }
    outline->from_terms = true;
}

// Whether no row can apply, which spares most files the patterns.
static bool is_plain(const char *text) {
    for (const char *at = text; *at;) {
        bool is_prime = *at == '\'' && at > text && (g_ascii_isalnum(at[-1]) || at[-1] == '\'');
        if (*at == '#')
            at += strcspn(at, "\n");
        else if (at[0] == '-' && at[1] == '>')
            at += 2;
        else if (is_prime || strchr(" \n,;^", *at) || g_ascii_isdigit(*at) ||
                 g_unichar_isalpha(g_utf8_get_char(at)))
            at = g_utf8_next_char(at);
        else
            return false;
    }
    return !strstr(text, "empty ") && !strstr(text, "Empty ");
}

bool outline_read_pasted(Outline *outline, const Source *source, GError **error) {
    if (source->length > LIMIT_NOTATION_BYTES || is_plain(source->text))
        return outline_read(outline, source, error);
    bool barred[NOTATION_COUNT] = {false};
    for (bool again = true; again;)
        if (!read_respelled(outline, source, barred, &again, error))
            return false;
    read_terms(outline);
    return true;
}
