/* Reading a KITTI or a TUM file. */
#include "cli/trajectory_truth.h"

#include "cli/text.h"
#include "cli/text_file.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char SEPARATORS[] = " \t\f\v,;|\"'[]";

/* Admits quaternions and rotations that were rounded to three decimals. */
static const double ROUNDING = 5e-3;

enum { TUM_NUMBERS = 8, MAX_MEBIBYTES = 256 };

typedef struct pose_line {
    const char *file;
    int number;
    size_t count;
    double values[16];
} pose_line;

static bool is_pose(size_t count)
{
    return count == TUM_NUMBERS || count == 12 || count == 16;
}

/* Returns the first word that is no finite number, or NULL. */
static const char *split_numbers(const char *text, bool decimal_commas, pose_line *line)
{
    for (line->count = 0;; line->count++) {
        text += strspn(text, SEPARATORS);
        if (strchr("\n#%`", *text))
            return NULL;
        char word[64], *end;
        size_t length = 0;
        for (char c; (c = text[length]) && c != '\n' && c != '#' && length + 1 < sizeof word;) {
            const bool is_mark =
                decimal_commas && c == ',' && isdigit((unsigned char)text[length + 1]);
            if (!is_mark && strchr(SEPARATORS, c))
                break;
            word[length++] = is_mark ? '.' : c;
        }
        word[length] = '\0';
        const double value = strtod(word, &end);
        if (*end || !isfinite(value))
            return text;
        if (line->count < COUNT_OF(line->values))
            line->values[line->count] = value;
        text += length;
    }
}

static exit_code pose_of(const pose_line *line, pose *T)
{
    const double *v = line->values;
    double q[4] = {v[4], v[5], v[6], v[7]}, shift[3] = {v[1], v[2], v[3]};
    if (line->count != TUM_NUMBERS) {
        pose_quaternion(v, q);
        for (int axis = 0; axis < 3; axis++)
            shift[axis] = v[4 * axis + 3];
    }
    *T = pose_from_quaternion(q, shift);
    bool is_rigid = fabs(hypot(hypot(q[0], q[1]), hypot(q[2], q[3])) - 1) < ROUNDING;
    for (int i = 0; i < 12 && line->count != TUM_NUMBERS; i++)
        is_rigid &= fabs(T->at[i] - v[i]) < ROUNDING;
    if (!is_rigid)
        return FAIL(FAILED, "%s, line %d: %s", line->file, line->number,
                    line->count == TUM_NUMBERS ? "the last four numbers are no unit quaternion"
                                               : "the matrix is no rigid transform");
    return DONE;
}

/* Titles and column names may come before the poses. */
static exit_code take_line(pose_line *line, const char *text, size_t *width, trajectory *truth)
{
    const char *word = split_numbers(text, false, line);
    pose_line other = *line;
    if (!word && !split_numbers(text, true, &other) && is_pose(other.count))
        *line = other;
    if (line->count == 0 && (!word || (truth->count == 0 && strncasecmp(word, "nan", 3) != 0)))
        return DONE;
    if (word)
        return FAIL(FAILED, "%s, line %d: '%.*s' is not a finite number", line->file, line->number,
                    (int)fmin(40, (double)strcspn(word, " \t,;\n")), word);
    if (!is_pose(line->count) || (*width && line->count != *width))
        return FAIL(FAILED, "%s, line %d has %zu number%s, but %s", line->file, line->number,
                    line->count, plural((int64_t)line->count),
                    is_pose(line->count) ? "the lines before it do not"
                                         : "a pose has 12 (KITTI) or 8 (TUM)");
    *width = line->count;
    pose T;
    TRY(pose_of(line, &T));
    const double time = line->count == TUM_NUMBERS ? line->values[0] : NAN;
    trajectory_add(truth, T.at, (waypoint){.time = time, .trusted = true});
    return DONE;
}

exit_code truth_read(const char *file, trajectory *truth)
{
    char *text;
    exit_code ending = text_file_read_up_to(file, MAX_MEBIBYTES, &text);
    pose_line line = {.file = file};
    size_t width = 0;
    for (const char *at = text; ending == DONE && *at; at += *at == '\n') {
        line.number++;
        ending = take_line(&line, at, &width, truth);
        at = strchrnul(at, '\n');
    }
    free(text);
    return ending == DONE && truth->count == 0 ? FAIL(FAILED, "%s holds no poses", file) : ending;
}
