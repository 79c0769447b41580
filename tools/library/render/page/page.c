// An exploration as one HTML file, in which the reader picks the steps. It needs no network.
#include "tools/library/answer/value.h"
#include "tools/library/render/page/assets.h"
#include "tools/library/render/page/rules.h"
#include "tools/library/render/page/ways.h"
#include "tools/library/render/render.h"

#include <string.h>

// script/data.js describes the members.
static json_t *page_data(const Exploration *exploration, ClassIdentity identity) {
    const Graph *graph = exploration->graph;
    const System *system = graph->system;
    g_auto(Word) start = {0};
    word_set_get(graph->words, 0, &start);
    json_t *data = json_pack("{so sb}", "system", json_of_text(system->name), "erase_neutral",
                             system->unerased != NULL);
    json_set(data, "p", json_of_count(start.length));
    json_set(data, "most_letters", json_of_count(PAGE_WORD_LETTERS));
    json_set(data, "words", json_of_count(graph_size(graph)));
    json_set(data, "whole", json_boolean(!graph->stop));
    json_set(data, "quadratic", json_boolean(shape_is_quadratic(system->shape)));
    json_set(data, "bounds", json_of_bounds(start.length, identity));
    json_set(data, "separator", json_of_text(alphabet_separator(system->alphabet)));
    g_auto(Excerpt) excerpt = excerpt_new(system->alphabet);
    json_set(data, "start", excerpt_word(&excerpt, word_span(&start)));
    json_set(data, "ways", page_ways(&excerpt, exploration));
    page_add_rules(data, &excerpt, graph);
    json_set(data, "names", json_incref(excerpt.names));
    return data;
}

// Without a "<", no name can end the element or open a comment in it.
static void write_data(FILE *out, json_t *data) {
    char *text = json_dumps(data, JSON_COMPACT);
    json_decref(data);
    fputs("<script id=\"data\" type=\"application/json\">", out);
    for (const char *c = text; *c; c++) {
        if (*c == '<')
            fputs("\\u003c", out);
        else
            fputc(*c, out);
    }
    fputs("</script>\n", out);
    g_free(text);
}

static char *hash_in_base64(const char *text) {
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    g_checksum_update(checksum, (const guchar *)text, -1);
    guint8 digest[32];
    gsize length = sizeof digest;
    g_checksum_get_digest(checksum, digest, &length);
    return g_base64_encode(digest, length);
}

// The browser is to load nothing, and to run only this script and this style.
static void write_policy(FILE *out) {
    g_autofree char *script = hash_in_base64(PAGE_SCRIPT);
    g_autofree char *style = hash_in_base64(PAGE_STYLE);
    fprintf(out,
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
            "base-uri 'none'; form-action 'none'; script-src 'sha256-%s'; "
            "style-src 'sha256-%s'\" />\n",
            script, style);
}

static bool write_page(Rendering *rendering, const Answer *answer, GError **error) {
    (void)error;
    FILE *out = rendering->out;
    const char *rest = strstr(PAGE_HTML, "</head>");
    fwrite(PAGE_HTML, 1, (size_t)(rest - PAGE_HTML), out);
    write_policy(out);
    fprintf(out, "<style>%s</style>\n<script type=\"module\">%s</script>\n", PAGE_STYLE,
            PAGE_SCRIPT);
    write_data(out, page_data(answer->figures.exploration, answer->identity));
    fputs(rest, out);
    return true;
}

const Renderer RENDER_PAGE = {"html", .finish = write_page};
