#include "cli/plot/canvas.h"

#include "cli/output.h"
#include "cli/report.h"

#include <math.h>
#include <png.h>
#include <stdlib.h>

const colour PLOT_BLUE = {{0, 114, 220}}, PLOT_ORANGE = {{255, 128, 0}},
             PLOT_PURPLE = {{170, 0, 110}};
#include <string.h>

_Static_assert(sizeof(colour) == 3, "libpng is given the pixels as they are");

canvas canvas_create(int width, int height)
{
    const size_t count = (size_t)width * (size_t)height;
    const canvas picture = {width, height, allocate(count, sizeof(colour))};
    memset(picture.pixels, 255, count * sizeof(colour));
    return picture;
}

void canvas_free(canvas *picture)
{
    free(picture->pixels);
    picture->pixels = NULL;
}

void canvas_blend(canvas *picture, int x, int y, colour ink, double opacity)
{
    if (x < 0 || y < 0 || x >= picture->width || y >= picture->height)
        return;
    uint8_t *rgb = picture->pixels[y * picture->width + x].rgb;
    for (int i = 0; i < 3; i++)
        rgb[i] = (uint8_t)lround(rgb[i] + opacity * (ink.rgb[i] - rgb[i]));
}

colour colour_tint(colour below, colour ink, double opacity)
{
    for (int i = 0; i < 3; i++)
        below.rgb[i] = (uint8_t)lround(below.rgb[i] * (1 - opacity * (1 - ink.rgb[i] / 255.0)));
    return below;
}

void canvas_fill(canvas *picture, rectangle area, colour ink)
{
    for (int y = area.top; y < area.top + area.height; y++)
        for (int x = area.left; x < area.left + area.width; x++)
            canvas_blend(picture, x, y, ink, 1);
}

static bool print_png(FILE *file, const void *content)
{
    const canvas *picture = content;
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)picture->width,
                       .height = (png_uint_32)picture->height,
                       .format = PNG_FORMAT_RGB,
                       .flags = PNG_IMAGE_FLAG_FAST};
    return png_image_write_to_stdio(&image, file, 0, picture->pixels, 0, NULL);
}

exit_code canvas_write_png(const canvas *picture, const char *path)
{
    return output_write_atomically(path, print_png, picture);
}
