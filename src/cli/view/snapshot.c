/* The page's first look, as a PNG. */
#include "cli/plot/font.h"
#include "cli/report.h"
#include "cli/view/view_model.h"

#include <math.h>
#include <stdlib.h>

enum { WIDTH = 1600, HEIGHT = 1000, MARGIN = 28, LINE = 26, AXIS_LENGTH = 44 };
static const colour NIGHT = {{16, 20, 26}};
static const text_style TITLE = {15, 1.9, {{235, 235, 235}}}, PLAIN = {12, 1.4, {{205, 205, 205}}};

/* The rows are the directions to the right, up, and towards the eye. */
typedef struct camera {
    double rows[3][3];
    double pixels_a_metre;
} camera;

static camera initial_camera(const view_model *scene)
{
    const double c = cos(scene->azimuth), s = sin(scene->azimuth);
    const double level = cos(scene->elevation), tilt = sin(scene->elevation);
    return (camera){{{c, s, 0}, {-s * tilt, c * tilt, level}, {s * level, -c * level, tilt}},
                    0.56 * HEIGHT / scene->radius};
}

static void draw_points(canvas *picture, const view_model *scene, const camera *eye)
{
    const colouring *colours = &scene->colourings[scene->chosen];
    const int dot = scene->count < 5000 ? 4 : scene->count < 300000 ? 2 : 1;
    float *nearest = allocate((size_t)WIDTH * HEIGHT, sizeof *nearest);
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        nearest[i] = -INFINITY;
    for (size_t i = 0; i < scene->count; i++) {
        double seen[3] = {0};
        for (int row = 0; row < 3; row++)
            for (int axis = 0; axis < 3; axis++)
                seen[row] += eye->rows[row][axis] * scene->at[i][axis] * eye->pixels_a_metre;
        const double x = WIDTH / 2.0 + seen[0], y = HEIGHT / 2.0 - seen[1];
        if (!(x >= 0 && y >= 0 && x < WIDTH - dot && y < HEIGHT - dot))
            continue;
        for (int part = 0; part < dot * dot; part++) {
            const int pixel = ((int)y + part / dot) * WIDTH + (int)x + part % dot;
            if (seen[2] > nearest[pixel]) {
                nearest[pixel] = (float)fmin(seen[2], 1e30);
                picture->pixels[pixel] = colours->palette[colours->shades[i]];
            }
        }
    }
    free(nearest);
}

static void draw_label(canvas *picture, const text_style *style, int left, int baseline,
                       const char *text)
{
    canvas_fill(picture,
                (rectangle){left - 6, baseline - 20, (int)font_width(style, text) + 12, LINE + 2},
                NIGHT);
    font_draw(picture, style, left, baseline, text);
}

static void draw_legend(canvas *picture, const view_model *scene)
{
    const colouring *colours = &scene->colourings[scene->chosen];
    draw_label(picture, &TITLE, MARGIN, 44, scene->title);
    draw_label(picture, &PLAIN, MARGIN, 50 + LINE, choice_name(COLOUR_BY_CHOICES, scene->chosen));
    for (int i = 0; i < colours->legend_count; i++) {
        const int baseline = 50 + (i + 2) * LINE;
        draw_label(picture, &PLAIN, MARGIN + 24, baseline, colours->legend[i].text);
        canvas_fill(picture, (rectangle){MARGIN, baseline - 13, 14, 14},
                    colours->palette[colours->legend[i].shade]);
    }
}

static void draw_bearings(canvas *picture, const camera *eye)
{
    const double most = 240 / eye->pixels_a_metre, power = pow(10, floor(log10(most)));
    const double metres = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
    canvas_fill(picture,
                (rectangle){MARGIN, HEIGHT - MARGIN, (int)(metres * eye->pixels_a_metre), 2},
                PLAIN.ink);
    char text[32];
    snprintf(text, sizeof text, "%g m", metres);
    draw_label(picture, &PLAIN, MARGIN, HEIGHT - MARGIN - 12, text);

    const int left = WIDTH - MARGIN - 2 * AXIS_LENGTH, top = HEIGHT - MARGIN - AXIS_LENGTH;
    for (int axis = 0; axis < 3; axis++) {
        const double dx = eye->rows[0][axis], dy = -eye->rows[1][axis];
        for (int step = 0; step < AXIS_LENGTH; step++)
            canvas_fill(picture, (rectangle){left + (int)(step * dx), top + (int)(step * dy), 2, 2},
                        PLAIN.ink);
        if (hypot(dx, dy) > 0.1)
            font_draw(picture, &PLAIN, left - 4 + dx * (AXIS_LENGTH + 14),
                      top + 5 + dy * (AXIS_LENGTH + 14), (const char *[]){"x", "y", "z"}[axis]);
    }
}

exit_code view_model_write_png(const view_model *scene, const char *path)
{
    const camera eye = initial_camera(scene);
    canvas picture = canvas_create(WIDTH, HEIGHT);
    canvas_fill(&picture, (rectangle){0, 0, WIDTH, HEIGHT}, NIGHT);
    draw_points(&picture, scene, &eye);
    draw_legend(&picture, scene);
    draw_bearings(&picture, &eye);
    const exit_code ending = canvas_write_png(&picture, path);
    canvas_free(&picture);
    return ending;
}
