#include "tools/library/render/render.h"

#include "engine/base/registry.h"

#define EACH_RENDERER(ROW)                                                                         \
    ROW(RENDER_TEXT)                                                                               \
    ROW(RENDER_JSON)                                                                               \
    ROW(RENDER_CSV)                                                                                \
    ROW(RENDER_LATEX)                                                                              \
    ROW(RENDER_CPF)                                                                                \
    ROW(RENDER_PICTURE)                                                                            \
    ROW(RENDER_PAGE)

REGISTRY(Renderer, RENDERERS, EACH_RENDERER)

bool render_rule_file(const RuleFile *file, const Format *format, FILE *out, GError **error) {
    if (!file->system)
        return true;
    if (!memory_holds(file->memory, format_bytes_to_write(format, file->system), file->system->name,
                      "the text of the rules", error))
        return false;
    g_autoptr(GString) text = g_string_new(NULL);
    format->write(file->system, file->notes, text);
    fwrite(text->str, 1, text->len, out);
    return true;
}

static bool write_rules(Rendering *rendering, const Answer *answer, GError **error) {
    return render_rule_file(&answer->figures.file, format_of_ending(rendering->ending),
                            rendering->out, error);
}

Rendering rendering_begin(const char *ending, FILE *out) {
    // Every other ending is that of a format of rules.
    static const Renderer rules = {.finish = write_rules};
    const Renderer *const *renderer = RENDERERS;
    while (*renderer && !list_holds((*renderer)->endings, ending))
        renderer++;
    return (Rendering){.renderer = *renderer ? *renderer : &rules, .ending = ending, .out = out};
}

bool rendering_read(void *context, const Answer *answer, const Part *part) {
    Rendering *rendering = context;
    rendering->renderer->part(rendering, answer, part);
    // Steps come too fast to be shown one by one.
    if (part->kind != PART_STEP && answer->reader)
        fflush(rendering->out);
    return !ferror(rendering->out) && !rendering->failure;
}

bool rendering_finish(Rendering *rendering, const Answer *answer, GError **error) {
    const Renderer *renderer = rendering->renderer;
    if (renderer->part)
        answer_read(answer, rendering_read, rendering);
    if (rendering->failure)
        return fail(error, ERROR_INPUT, "cannot write a temporary file for the trace: %s",
                    g_strerror(rendering->failure));
    return !renderer->finish || renderer->finish(rendering, answer, error);
}
