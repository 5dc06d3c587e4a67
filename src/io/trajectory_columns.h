/* Which column of a trajectory file holds what: TUM's or KITTI's order, or that of its header. */
#ifndef IO_TRAJECTORY_COLUMNS_H
#define IO_TRAJECTORY_COLUMNS_H

#include "io/text.h"

enum { MAX_TRAJECTORY_COLUMNS = 128 };

/* The first eight are in TUM's order. */
typedef enum pose_role {
    POSE_TIME,
    POSE_X,
    POSE_Y,
    POSE_Z,
    POSE_QX,
    POSE_QY,
    POSE_QZ,
    POSE_QW,
    TUM_COLUMNS,
    POSE_MATRIX_ENTRY = TUM_COLUMNS, /* such as r12 */
    POSE_OTHER_ROTATION,             /* Euler angles, or a quaternion whose order is not told */
    POSE_NANOSECONDS,                /* beside the seconds, as in a ROS stamp */
    POSE_INDEX,
    POSE_UNKNOWN
} pose_role;

typedef struct pose_column_name {
    span name, unit;
    pose_role role;
} pose_column_name;

/* A line of words, which may or may not name the columns. Zeroed, it names none. */
typedef struct pose_header {
    size_t line;
    size_t count, known; /* all names, and those with a role */
    bool starts_unnamed; /* with an empty cell, as above pandas' index */
    pose_column_name names[MAX_TRAJECTORY_COLUMNS];
} pose_header;

typedef struct pose_layout {
    size_t width;
    bool is_matrix, has_time, has_time_unit, names_rotation;
    size_t nanoseconds_place;    /* the column that adds to the time, counted from 1; or 0 */
    size_t column[TUM_COLUMNS];  /* of each role, unless it is a matrix */
    double per_unit[POSE_Z + 1]; /* how many of the file's units make a second or a metre */
} pose_layout;

static inline bool is_pose_width(size_t width)
{
    return width == TUM_COLUMNS || width == 12 || width == 16;
}

static inline bool is_pose_separator(char letter)
{
    return is_blank(letter) || strchr(",;|\"'[]", letter);
}

void pose_header_parse(span line, size_t number, pose_header *header);

/* Takes an unnamed first column for an index, if rows of `width` numbers have one. */
void pose_header_fit(pose_header *header, size_t width);

/* The layout of rows of `width` numbers, from line `number` on. Fails if the header contradicts
 * them. */
lr_status pose_layout_resolve(const pose_header *header, size_t width, size_t number,
                              pose_layout *layout);

#endif
