/* A rigid transform in any usual notation. The lexer cuts the text into entries, each a run of
 * numbers with the words before it, and the entries are then read as a matrix or as parts. */
#ifndef IO_TRANSFORM_TRANSFORM_H
#define IO_TRANSFORM_TRANSFORM_H

#include "io/number.h"
#include "math/rigid.h"

enum { MAX_TRANSFORM_VALUES = 16, MAX_TRANSFORM_BYTES = 1 << 20 };

/* What one number is. SLOT_KEY is a time or an index. */
typedef enum pose_slot {
    SLOT_X,
    SLOT_Y,
    SLOT_Z,
    SLOT_ROLL,
    SLOT_PITCH,
    SLOT_YAW,
    SLOT_QX,
    SLOT_QY,
    SLOT_QZ,
    SLOT_QW,
    SLOT_KEY
} pose_slot;

/* What a word says of the numbers that follow it. */
typedef enum label_kind {
    LABEL_NONE,
    LABEL_UNKNOWN,
    LABEL_SLOTS, /* such as yaw or xyz */
    LABEL_TRANSLATION,
    LABEL_ROTATION
} label_kind;

/* In radians and in metres; 0 if not stated. */
typedef struct pose_units {
    double angle, length;
} pose_units;

/* The words since the last number, comments included. */
typedef struct pose_label {
    span word;       /* the last */
    label_kind kind; /* of the last that is known */
    uint8_t slots[MAX_TRANSFORM_VALUES];
    size_t slot_count;
    pose_units units;
    bool is_wanted;    /* has the name that the caller asked for */
    bool is_other;     /* has another name of the form T_a_b */
    bool is_publisher; /* static_transform_publisher, whose bare angles are yaw, pitch, roll */
    bool is_prose;     /* stands right before the numbers, without a colon or the like */
} pose_label;

typedef struct pose_entry {
    pose_label label;
    size_t line, count;
    double values[MAX_TRANSFORM_VALUES]; /* the first ones */
    size_t tight_commas;                 /* with no blank or quote on either side */
    bool has_empty_cell, ends_in_separator;
    bool has_list_marks, has_grouping_blank; /* as "1, 2" and "1 234.5" have */
    span stray;                              /* the word that cut the numbers short, or NULL */
    size_t stray_line;
} pose_entry;

typedef struct pose_text {
    const char *wanted; /* the name of the transform to read; may be empty */
    bool is_json, has_wanted, has_identity;
    unsigned mentioned; /* a bit for each slot that a word outside comments names */
    pose_units units;   /* the first that are stated anywhere */
    size_t count;
    ARRAY(pose_entry) entries;
} pose_text;

/* Appends the entries of UTF-8 text. */
lr_status pose_text_lex(pose_text *found, span bytes, bool has_decimal_commas);

/* Adds a word to the label. `section` is the last label of a translation or a rotation, under which
 * x, y and z differ. Returns the slots that it names, a bit for each. */
unsigned pose_label_add(pose_label *label, span word, label_kind *section);

/* Takes a word such as deg or mm. False if it is no unit. */
bool pose_units_add(pose_units *units, span word);

lr_status pose_text_interpret(const pose_text *found, rigid *transform);

/* From entries that each hold some of the numbers. */
lr_status pose_from_parts(const pose_text *found, const pose_entry *entries, size_t count,
                          rigid *transform);

/* From 4x4, 3x4, or 3x3 numbers: a rotation, or a transform in the plane. */
lr_status pose_from_matrix(const double *values, size_t count, rigid *transform);

/* Refuses a short run whose mixed separators may split a number, as in 1,234.5 2 3, or that has an
 * empty cell. */
lr_status pose_check_separators(const pose_entry *entry);

/* Whether a word that is no number starts as one. */
bool pose_word_is_damaged_number(span word);
lr_status pose_refuse_word(span word, size_t line);

#endif
