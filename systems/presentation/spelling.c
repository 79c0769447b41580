#include "systems/presentation/spelling.h"

#include "systems/text/notation.h"

#include <string.h>

#define COMMAND(names) "\\\\(?:" names ")(?![A-Za-z])"
#define FONT "\\\\(?:text\\w*+|math\\w++|mbox|operatorname)"
#define GAP_IN_TEX COMMAND("q?quad")
#define GROUP "(?i:(?:finitely presented )?group|gr?p)"
#define MONOID "(?i:(?:finitely presented )?mon(?:oid)?)"
#define KIND "(?:" GROUP "|" MONOID ")"
#define CALLED(kind) "^[^#<\\n]*\\b" kind "\\}?\\s*+(?:<|⟨|\xE3\x80\x88|\\\\l)"
#define RAISED_PLUS "(?:\\^\\+|\\^\\{\\+\\}|⁺)"

static const Respelling SIGNS[] = {
    {"#.*", ""},
    // GAP: F := FreeGroup("a", "b"); G := F / [...]; and its relations, a list of pairs.
    {"\\A\\s*+(\\w++) *+:= *+Free(?:Group|Monoid|Semigroup)\\([\\w\", ]++\\K\\)[;\\s]++"
     "(?:AssignGeneratorVariables\\( *+\\1 *+\\)[;\\s]++)?(?:\\w++ *+:= *+)?\\1 *+/",
     "|"},
    {"\\A\\s*+\\w++ *+:= "
     "*+Free(?:Group|Monoid|Semigroup)\\(|\"(?=\\w++\")|(?<=\\w)\"|(?<=]);++\\s*+\\z",
     ""},
    {"(?:\\[\\s*+(?=\\[)(*COMMIT)(?=[^*]*+\\*)|\\G(?!\\A)[^][]*+\\]\\s*+,\\s*+)\\[[^][,]*+\\K,",
     "="},
    {"=[^][]*+(*SKIP)\\K\\](?=\\s*+(?:,\\s*+\\[|\\]))", ""},
    {"(?<=[[,])\\s*+\\K\\[(?=[^][=,]*+=)", ""},
    {"\\*\\*", "^"},
    {"\\\\\\\\(?=[ \\t]*+$)", ""},
    {"\\\\\\\\|" FONT "\\{\\s*+and\\s*+\\}", ","},
    {"[*$&]|\\\\[][(),;:! ]|\\\\(?:begin|end)\\{[\\w*]++\\}(?:\\{[lcr]++\\})?", ""},
    {COMMAND("left|right|middle|[bB]igg?[lrm]?|cdot|displaystyle"), ""},
    {"==|->|→", "="},
    {"\\\\langle|⟨|\xE3\x80\x88", "<"}, // the last is U+3008, to which U+2329 is composed
    {"\\\\rangle|⟩|\xE3\x80\x89", ">"},
    {"\\\\mid|\\\\[lr]?vert|∣|│", "|"},
    {COMMAND("colon"), ":"},
    {"~(?=\\s*+[,;:|>=\\\\])", ""}, // before a letter it may be Sage's sign for an inverse
    // A wide gap parts two relations, unless a sign beside it does so already.
    {"[,;:|<>=](?:\\s*+(?=" GAP_IN_TEX "))\\K(?:" GAP_IN_TEX "\\s*+)++", ""},
    {"(?:" GAP_IN_TEX "\\s*+)++(*SKIP)(?=[,;:|<>=])", ""},
    {GAP_IN_TEX, ","},
    {0},
};

static const Respelling SURROUNDINGS[] = {
    {"\\A\\s*+(?:[^\\s<=|,:]++\\s*+:?=\\s*+)?(?:" KIND "\\s*+|" FONT "\\{" KIND "\\}\\s*+)?(?=<)",
     ""},
    {"(?<=>)\\s*+" RAISED_PLUS "?\\s*+[.,;]?\\s*+\\z", ""},
    {0},
};

// In the order of Unicode, from U+03B1.
#define GREEK                                                                                      \
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|omicron|pi|rho|"     \
    "varsigma|sigma|tau|upsilon|phi|chi|psi|omega"
#define GREEK_LETTER COMMAND("(?:var)?(?i:" GREEK ")")
#define INDEX " *+_ *+(?:\\{[A-Za-z0-9, ]++\\}|[A-Za-z0-9])"
// Names that are run together, up to the next sign or blank.
#define LETTER "[A-Za-z]|[\\xC3-\\xDF][\\x80-\\xBF]|" GREEK_LETTER
#define NAMES "(?:" LETTER ")(?:" LETTER "|[0-9']|" INDEX ")*+"

static gunichar greek_letter(const char *name, size_t length) {
    size_t variant = g_str_has_prefix(name, "var") ? strlen("var") : 0;
    g_autofree char *lower = g_ascii_strdown(name + variant, (gssize)(length - variant));
    g_auto(GStrv) names = g_strsplit(GREEK, "|", -1);
    gunichar place = 0;
    while (names[place] && strcmp(names[place], lower) != 0)
        place++;
    return (g_ascii_isupper(name[variant]) ? U'Α' : U'α') + place;
}

// \sigma_{1} becomes σ_1, and a_{1,2} becomes a_1_2. The blanks go in front, where they cannot part
// a name from its prime or its power.
static gboolean append_plain_names(const GMatchInfo *match, GString *out, void *unused) {
    (void)unused;
    g_autofree char *typed = g_match_info_fetch(match, 0);
    g_autoptr(GString) plain = g_string_new(NULL);
    for (const char *at = typed; *at; at++) {
        if (*at == '\\') {
            size_t length = strspn(at + 1, G_CSET_a_2_z G_CSET_A_2_Z);
            g_string_append_unichar(plain, greek_letter(at + 1, length));
            at += length;
        } else if (!strchr("{ }", *at)) {
            g_string_append_c(plain, *at == ',' ? '_' : *at);
        }
    }
    int blanks = (int)(g_utf8_strlen(typed, -1) - g_utf8_strlen(plain->str, -1));
    g_string_append_printf(out, "%*s%s", blanks, "", plain->str);
    return FALSE;
}

Source *spelling_to_plain(const Source *source, GError **error) {
    g_autoptr(Source) plain = notation_respell(source, SIGNS, error);
    if (!plain)
        return NULL;
    if (strpbrk(plain->text, "\\_"))
        notation_replace(plain, NAMES, append_plain_names, NULL);
    return notation_respell(plain, SURROUNDINGS, error);
}

static bool matches(const char *pattern, const Source *source) {
    return g_regex_match_simple(pattern, source->text, G_REGEX_RAW | G_REGEX_MULTILINE, 0);
}

bool spelling_names_group(const Source *source) {
    return matches(CALLED(GROUP), source);
}

bool spelling_names_monoid(const Source *source) {
    return matches(CALLED(MONOID) "|^[^#\\n]*(?:>|⟩|\xE3\x80\x89|\\\\rangle)\\s*+" RAISED_PLUS,
                   source);
}

bool spelling_has_angle_bracket(const char *text) {
    return strchr(text, '<') || strstr(text, "⟨") || strstr(text, "\xE3\x80\x88") ||
           strstr(text, "\\langle");
}

// Rules may have '<' and '|' for letters, but no comma comes before their first arrow.
bool spelling_is_presentation(const Source *source, bool has_arrow) {
    if (!spelling_has_angle_bracket(source->text) && (has_arrow || !strchr(source->text, '|')))
        return false;
    g_autoptr(Source) plain = spelling_to_plain(source, NULL);
    if (!plain || !has_arrow)
        return plain && matches("\\A\\s*+(?:<|[^<=:|]*+\\|)", plain);
    return matches("\\A\\s*+<[^=|\\n]*,", plain) ||
           (matches("\\A\\s*+<", plain) &&
            (spelling_names_group(source) || spelling_names_monoid(source)));
}
