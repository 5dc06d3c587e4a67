#include "cli/imu_table.h"

#include "cli/report.h"
#include "cli/text_file.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { IMU_COLUMNS = 7, MAX_CELLS = 128, MAX_TABLE_MIB = 1024, STEP_SAMPLES = 101 };

static const char *const COLUMN_NAMES[IMU_COLUMNS] = {"time", "ax", "ay", "az", "gx", "gy", "gz"};

typedef struct line_cells {
    char *at[MAX_CELLS];
    size_t count;
} line_cells;

typedef struct imu_layout {
    bool is_known;
    char separator;
    size_t cells, columns[IMU_COLUMNS];
    double units[IMU_COLUMNS];
} imu_layout;

static char separator_of(const char *line)
{
    for (const char *each = ";\t|,"; *each; each++)
        if (strchr(line, *each))
            return *each;
    return ' ';
}

static char *trimmed(char *cell)
{
    cell += strspn(cell, " \t\"'");
    for (size_t n = strlen(cell); n > 0 && strchr(" \t\"'", cell[n - 1]); n--)
        cell[n - 1] = '\0';
    return cell;
}

static line_cells split_line(char *line, char separator)
{
    line_cells cells = {0};
    bool quoted = false;
    for (char *start = line, *end = line; start && cells.count < MAX_CELLS; end++) {
        quoted ^= *end == '"';
        if (*end && (*end != separator || quoted))
            continue;
        char *next = *end ? end + 1 : NULL;
        *end = '\0';
        cells.at[cells.count] = trimmed(start);
        cells.count += separator != ' ' || *cells.at[cells.count];
        start = next;
    }
    return cells;
}

/* A comma that has not split the line is a decimal one. */
static bool parse_cell(const char *cell, double *value)
{
    char plain[64], *end;
    if (snprintf(plain, sizeof plain, "%s", cell) >= (int)sizeof plain)
        return false;
    char *comma = strchr(plain, ',');
    if (comma)
        *comma = '.';
    *value = *plain ? strtod(plain, &end) : NAN;
    return !*plain || *end == '\0';
}

/* Its letters and digits in lower case, without a unit in brackets. */
static void bare_heading(const char *heading, char bare[64])
{
    size_t length = 0;
    for (; *heading && !strchr("[(", *heading) && length < 63; heading++)
        if (isalnum((unsigned char)*heading))
            bare[length++] = (char)tolower((unsigned char)*heading);
    bare[length] = '\0';
}

static bool is_among(const char *word, size_t length, const char *const *words)
{
    for (; *words; words++)
        if (strlen(*words) == length && strncmp(word, *words, length) == 0)
            return true;
    return false;
}

/* The index in COLUMN_NAMES, or -1. */
static int column_named(const char *heading)
{
    char bare[64];
    bare_heading(heading, bare);
    const size_t length = strlen(bare);
    if (is_among(bare, length, (const char *[]){"t", "ts", "sec", "seconds", NULL}) ||
        strncmp(bare, "time", 4) == 0 || strstr(bare, "stamp"))
        return 0;
    const char *axis = length > 1 ? strchr("xyz", bare[length - 1]) : NULL;
    if (!axis || strstr(bare, "bias") || strstr(bare, "angularacc"))
        return -1;
    if (strstr(bare, "acc") || is_among(bare, length - 1, (const char *[]){"a", "arss", NULL}))
        return 1 + *axis - 'x';
    if (strstr(bare, "gyr") || strstr(bare, "angularvel") || strstr(bare, "angvel") ||
        is_among(bare, length - 1, (const char *[]){"g", "w", "wrss", "omega", NULL}))
        return 4 + *axis - 'x';
    return -1;
}

static bool is_in_degrees(const char *heading)
{
    return strcasestr(heading, "deg") || strcasestr(heading, "dps") || strstr(heading, "°");
}

/* A line that names under two columns is a title or a comment. */
static exit_code read_headings(const char *path, const line_cells *cells, imu_layout *layout)
{
    bool found[IMU_COLUMNS] = {false};
    int named = 0;
    for (size_t i = 0; i < cells->count; i++) {
        const int column = column_named(cells->at[i]);
        /* `rostopic echo -p` gives the recorder's time first, and then the header's. */
        if (column < 0 || (column == 0 && found[0] && !strcasestr(cells->at[i], "header")))
            continue;
        if (column > 0 && found[column])
            return FAIL(FAILED, "%s has two columns for %s", path, COLUMN_NAMES[column]);
        found[column] = true;
        named++;
        layout->columns[column] = i;
        layout->units[column] = column >= 4 && is_in_degrees(cells->at[i]) ? M_PI / 180 : 1;
    }
    layout->is_known = named >= 2;
    for (int column = 0; layout->is_known && column < IMU_COLUMNS; column++)
        if (!found[column])
            return FAIL(FAILED, "%s has no column %s. Name them time, ax, ay, az, gx, gy, gz", path,
                        COLUMN_NAMES[column]);
    return DONE;
}

static bool holds_numbers(const line_cells *cells)
{
    size_t numbers = 0;
    double value;
    for (size_t i = 0; i < cells->count; i++)
        numbers += *cells->at[i] && parse_cell(cells->at[i], &value);
    return numbers >= IMU_COLUMNS - 1;
}

static exit_code read_row(const char *path, size_t line, const line_cells *cells,
                          const imu_layout *layout, imu_row *row)
{
    if (cells->count > layout->cells && *cells->at[layout->cells])
        return FAIL(FAILED, "%s, line %zu: it has %zu cells, but there are %zu columns", path, line,
                    cells->count, layout->cells);
    double values[IMU_COLUMNS];
    for (int i = 0; i < IMU_COLUMNS; i++) {
        if (layout->columns[i] >= cells->count)
            return FAIL(FAILED, "%s, line %zu: %s is missing", path, line, COLUMN_NAMES[i]);
        const char *cell = cells->at[layout->columns[i]];
        if (!parse_cell(cell, &values[i]))
            return FAIL(FAILED, "%s, line %zu: %s must be a number, got '%.40s'", path, line,
                        COLUMN_NAMES[i], cell);
        values[i] *= layout->units[i];
    }
    memcpy(row, values, sizeof *row);
    return DONE;
}

static int compare_steps(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* An IMU gives 5 to 5,000 readings a second, so the median step tells the unit of the times. */
static exit_code convert_times(const char *path, imu_row *rows, size_t count)
{
    double steps[STEP_SAMPLES];
    size_t taken = 0;
    for (size_t i = 1; i < count && taken < STEP_SAMPLES; i++)
        if (rows[i].time > rows[i - 1].time)
            steps[taken++] = rows[i].time - rows[i - 1].time;
    if (taken == 0)
        return FAIL(FAILED, "%s has no IMU readings with rising times", path);
    qsort(steps, taken, sizeof *steps, compare_steps);
    double a_second = 1;
    while (steps[taken / 2] >= 0.2 * a_second && a_second < 1e9)
        a_second *= 1000;
    for (size_t i = 0; i < count; i++)
        rows[i].time /= a_second;
    return DONE;
}

static exit_code read_lines(const char *path, char *text, imu_row *rows, size_t *count)
{
    imu_layout layout = {0};
    for (size_t number = 1; text; number++) {
        char *line = strsep(&text, "\n");
        if (!line[strspn(line, " \t,;|\"")] || (layout.is_known && strncmp(line, "# ", 2) == 0))
            continue;
        if (!layout.is_known) {
            line += strspn(line, "#% ");
            layout.separator = separator_of(line);
        }
        const line_cells cells = split_line(line, layout.separator);
        if (!layout.is_known && !holds_numbers(&cells)) {
            layout.cells = cells.count;
            TRY(read_headings(path, &cells, &layout));
            continue;
        }
        if (!layout.is_known)
            layout = (imu_layout){
                true, layout.separator, IMU_COLUMNS, {0, 1, 2, 3, 4, 5, 6}, {1, 1, 1, 1, 1, 1, 1}};
        TRY(read_row(path, number, &cells, &layout, &rows[(*count)++]));
    }
    return convert_times(path, rows, *count);
}

exit_code imu_table_read(const char *path, imu_row **rows, size_t *count)
{
    char *text;
    *rows = NULL;
    *count = 0;
    exit_code ending = large_text_file_read(path, MAX_TABLE_MIB, &text);
    if (ending == DONE) {
        size_t lines = 1;
        for (const char *end = text; (end = strchr(end, '\n')); end++)
            lines += end > text && end[-1] != '\n';
        *rows = allocate(lines, sizeof **rows);
        ending = read_lines(path, text, *rows, count);
    }
    free(text);
    return ending;
}
