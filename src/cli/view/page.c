/* page.html with the view model in it, as JSON. */
#include "cli/output.h"
#include "cli/report.h"
#include "cli/view/view_model.h"

#include <stdlib.h>
#include <string.h>

__asm__(".pushsection .rodata\n"
        "PAGE_TEMPLATE: .incbin \"src/cli/view/page.html\"\n"
        ".byte 0\n"
        ".popsection");
extern const char PAGE_TEMPLATE[] __attribute__((visibility("hidden")));

static const char SLOT[] = "SCENERY";

static json_t *base64(const void *content, size_t size)
{
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const uint8_t *bytes = content;
    char *text = allocate(size / 3 + 2, 4), *next = text;
    for (size_t i = 0; i < size; i += 3) {
        uint32_t bits = 0;
        for (size_t j = 0; j < 3; j++)
            bits = bits << 8 | (i + j < size ? bytes[i + j] : 0);
        for (size_t j = 0; j < 4; j++)
            *next++ = *(i + j <= size ? &DIGITS[bits >> (18 - 6 * j) & 63] : "=");
    }
    json_t *value = json_string_nocheck(text);
    free(text);
    return value;
}

static json_t *colouring_json(const colouring *colours, size_t points)
{
    json_t *legend = json_array();
    for (int i = 0; i < colours->legend_count; i++)
        json_array_append_new(legend, json_pack("[oi]", report_text(colours->legend[i].text),
                                                colours->legend[i].shade));
    return json_pack("{sososo}", "shades", base64(colours->shades, points), "palette",
                     base64(colours->palette, sizeof colours->palette), "legend", legend);
}

static json_t *view_model_json(const view_model *scene)
{
    json_t *colourings = json_object();
    for (colour_by by = BY_HEIGHT; by < COLOUR_BY_COUNT; by++)
        if (scene->colourings[by].shades)
            json_object_set_new(colourings, choice_name(COLOUR_BY_CHOICES, by),
                                colouring_json(&scene->colourings[by], scene->count));
    return json_pack("{so so sf sf sf so ss}", "title", report_text(scene->title), "points",
                     base64(scene->at, scene->count * sizeof *scene->at), "radius", scene->radius,
                     "azimuth", scene->azimuth, "elevation", scene->elevation, "colourings",
                     colourings, "chosen", choice_name(COLOUR_BY_CHOICES, scene->chosen));
}

/* With no "<" in it, no name can end the script element that holds the JSON. */
static bool print_page(FILE *file, const void *json)
{
    const char *slot = strstr(PAGE_TEMPLATE, SLOT);
    fwrite(PAGE_TEMPLATE, 1, (size_t)(slot - PAGE_TEMPLATE), file);
    for (const char *rest = json; *rest;) {
        const size_t plain = strcspn(rest, "<");
        fwrite(rest, 1, plain, file);
        rest += plain;
        for (; *rest == '<'; rest++)
            fputs("\\u003c", file);
    }
    return fputs(slot + strlen(SLOT), file) >= 0;
}

exit_code view_model_write_page(const view_model *scene, const char *path)
{
    json_t *content = view_model_json(scene);
    char *json = json_dumps(content, JSON_COMPACT);
    json_decref(content);
    const exit_code ending = json ? output_write_atomically(path, print_page, json)
                                  : FAIL(FAILED, "out of memory for %s", path);
    free(json);
    return ending;
}
