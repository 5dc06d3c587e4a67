/* The map of the ROS map_server: a grey PGM image, and a YAML file that names and places it. */
#include "io/format.h"
#include "io/number.h"
#include "io/output.h"
#include "mapping/planar/occupancy.h"

#include <inttypes.h>
#include <stdio.h>

/* As map_saver writes them. The server takes (255 - grey) / 255 for the chance of an obstacle,
 * which for the unknown grey is just above free_thresh. */
enum { GREY_OCCUPIED = 0, GREY_UNKNOWN = 205, GREY_FREE = 254 };
static const char THRESHOLDS[] = "negate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n";

/* Its first row is the one with the greatest y. */
static void print_image(output *file, const lr_occupancy_grid *grid)
{
    const int64_t width = grid->layout.width, height = grid->layout.height;
    output_format(file, "P5\n%" PRId64 " %" PRId64 "\n255\n", width, height);
    for (int64_t y = height - 1; y >= 0; y--) {
        for (int64_t x = 0; x < width; x++) {
            const int8_t cell = grid->cells.at[y * width + x];
            const uint8_t grey = cell == OCCUPANCY_UNKNOWN ? GREY_UNKNOWN
                                 : cell == OCCUPANCY_FREE  ? GREY_FREE
                                                           : GREY_OCCUPIED;
            output_bytes(file, &grey, 1);
        }
    }
}

static void print_real(output *file, const char *before, double value)
{
    char digits[MAX_PRINTED_BYTES];
    output_string(file, before);
    output_bytes(file, digits, (size_t)(number_print(digits, &value, LR_TYPE_FLOAT64) - digits));
}

/* Only a name that needs them gets quotes, since some readers are no YAML parsers. */
static void print_name(output *file, const char *name)
{
    const char *plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-";
    const char *quote = name[strspn(name, plain)] ? "\"" : "";
    output_string(file, quote);
    for (; *name; name++)
        if (*name == '"' || *name == '\\' || (unsigned char)*name < ' ' || *name == '\x7F')
            output_format(file, "\\x%02X", *name);
        else
            output_bytes(file, name, 1);
    output_string(file, quote);
}

static void print_description(output *file, const lr_occupancy_grid *grid, const char *image_path)
{
    const char *slash = strrchr(image_path, '/');
    output_string(file, "image: ");
    print_name(file, slash ? slash + 1 : image_path);
    print_real(file, "\nresolution: ", grid->layout.cell_size);
    print_real(file, "\norigin: [", grid->layout.origin[0]);
    print_real(file, ", ", grid->layout.origin[1]);
    output_string(file, ", 0.0]\n");
    output_string(file, THRESHOLDS);
}

/* Neither file is replaced unless both could be opened. */
static lr_status write_both(output *description, const lr_occupancy_grid *grid, const char *path,
                            const char *image_path)
{
    TRY(name_the_path(path, output_open(description, path)));
    print_description(description, grid, image_path);
    output image;
    lr_status status = output_open(&image, image_path);
    if (status == LR_OK) {
        print_image(&image, grid);
        status = output_commit(&image);
    }
    output_close(&image);
    TRY(name_the_path(image_path, status));
    return name_the_path(path, output_commit(description));
}

lr_status lr_occupancy_grid_write(const lr_occupancy_grid *grid, const char *path)
{
    REQUIRE(grid);
    REQUIRE(path);
    if (!span_ends_with(span_of(path), ".yaml"))
        return FAIL(LR_ERROR_ARGUMENT, "path must end in .yaml, got \"%s\"", path);
    char image_path[PATH_MAX];
    const size_t stem = strlen(path) - strlen(".yaml");
    if (stem + sizeof ".yaml" > sizeof image_path)
        return FAIL(LR_ERROR_IO, "the path is too long, at %zu bytes", strlen(path));
    snprintf(image_path, sizeof image_path, "%.*s.pgm", (int)stem, path);

    output description;
    const lr_status status = write_both(&description, grid, path, image_path);
    output_close(&description);
    return status;
}
