#include "cli/plot/heading.h"

#include "cli/plot/font.h"

static const colour WHITE = {{255, 255, 255}}, GOOD = {{0, 115, 85}}, BAD = {{180, 35, 25}};
static const text_style TITLE_STYLE = {19, 2.4, {{20, 20, 20}}};
static const text_style CAPTION_STYLE = {13, 1.9, {{20, 20, 20}}};
static const text_style PLAIN_STYLE = {12, 1.4, {{70, 70, 70}}};

int heading_height(const char *verdict)
{
    return verdict ? 128 : 86;
}

void heading_draw(canvas *picture, const char *title, const char *detail, const char *verdict,
                  bool is_good)
{
    font_draw(picture, &TITLE_STYLE, MARGIN, 44, title);
    font_draw(picture, &PLAIN_STYLE, MARGIN, 76, detail);
    if (!verdict)
        return;
    const text_style style = {CAPTION_STYLE.height, CAPTION_STYLE.thickness, WHITE};
    const int width = (int)font_width(&style, verdict) + 24;
    canvas_fill(picture, (rectangle){MARGIN, 92, width, 32}, is_good ? GOOD : BAD);
    font_draw(picture, &style, MARGIN + 13, 115, verdict);
}

int heading_draw_key(canvas *picture, int right, const char *label, colour ink)
{
    if (!label) {
        canvas_fill(picture, (rectangle){right + 6, 63, 14, 14}, ink);
        return right - 16;
    }
    const int left = right - (int)font_width(&PLAIN_STYLE, label);
    font_draw(picture, &PLAIN_STYLE, left, 76, label);
    canvas_fill(picture, (rectangle){left - 22, 63, 14, 14}, ink);
    return left - 44;
}

void heading_draw_caption(canvas *picture, rectangle area, const char *title, const char *detail)
{
    const int baseline = area.top - 11;
    const double end = font_draw(picture, &CAPTION_STYLE, area.left, baseline, title);
    font_draw(picture, &PLAIN_STYLE, end + 12, baseline, detail);
}
